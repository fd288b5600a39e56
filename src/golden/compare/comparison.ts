export interface CellDifference {
  readonly table: string;
  /** Problem, table, row and column, in words. */
  readonly place: string;
  readonly expected: string;
  readonly got: string;
  /** Relative to the expected value, or absolute where that is zero. NaN for text. */
  readonly error: number;
  /** The difference in units of what is allowed, by which cells are ranked. */
  readonly excess: number;
}

export interface Comparison {
  cellsCompared: number;
  /** The tables that had a cell compared. */
  readonly tables: Set<string>;
  /** Problems, tables, columns and rows that are not as stored. */
  readonly missing: string[];
  readonly cells: CellDifference[];
  /** What one side has and was not compared with the other. */
  readonly passedOver: Set<string>;
  /** What the suite leaves out on purpose. */
  readonly ignored: Set<string>;
  /** Allowances made for another order of the cards. */
  readonly notes: Set<string>;
}

export function emptyComparison(): Comparison {
  return {
    cellsCompared: 0,
    tables: new Set(),
    missing: [],
    cells: [],
    passedOver: new Set(),
    ignored: new Set(),
    notes: new Set(),
  };
}

export function agrees({ missing, cells }: Comparison): boolean {
  return missing.length === 0 && cells.length === 0;
}
