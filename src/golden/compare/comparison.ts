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

export class Comparison {
  cellsCompared = 0;
  /** The tables that had a cell compared. */
  readonly tables = new Set<string>();
  /** Problems, tables, columns and rows that are not as stored. */
  readonly missing: string[] = [];
  readonly cells: CellDifference[] = [];
  /** What one side has and was not compared with the other. */
  readonly passedOver = new Set<string>();
  /** What the suite leaves out on purpose. */
  readonly ignored = new Set<string>();
  /** Allowances made for another order of the cards. */
  readonly notes = new Set<string>();

  get agrees(): boolean {
    return this.missing.length === 0 && this.cells.length === 0;
  }
}
