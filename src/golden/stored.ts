/** A table as it was stored: the cells are still text, since only the fresh table knows which are numbers. */
export interface StoredTable {
  readonly name: string;
  readonly columns: readonly string[];
  /** A null cell asks for nothing. */
  readonly rows: readonly (readonly (string | null)[])[];
  /** True when the fresh table should have no other rows. */
  readonly complete: boolean;
}

export interface StoredProblem {
  readonly problem: number;
  readonly tables: readonly StoredTable[];
}

/** The stored file cannot be used for a comparison at all. */
export class StoredFileError extends Error {}

/** A stored number, as we print it or as people type it from an old printout. NaN for anything else. */
export function storedNumber(text: string): number {
  const plain = Number(text);
  if (Number.isFinite(plain)) return plain;
  const typed = typedParts(text);
  const value = typed ? Number(`${typed.digits}e${typed.exponent}`) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Half a unit of a typed number's last digit. `0` and `0.000E+00` tell nothing of their digits, and give zero. */
export function roundingOf(text: string): number {
  const typed = typedParts(text);
  if (!typed) return 0;
  const decimals = typed.digits.split('.')[1]?.length ?? 0;
  const isBareZero = Number(typed.digits) === 0 && (decimals === 0 || typed.hasExponent);
  return isBareZero ? 0 : 0.5 * 10 ** (typed.exponent - decimals);
}

/** True for a number, and for a slip in one: `O.5`, `l2`, `1..5`, `2.5 mm`, `~3`. */
export function isMeantAsNumber(text: string): boolean {
  if (!Number.isNaN(storedNumber(text))) return true;
  const isMistyped = /^[-+−–~≈<>(]?[\dOolI.,' ]+([ED][-+−]?[\dOolI]*)?[-)%*]?$/.test(text) && /\d|\w\.\w/.test(text);
  return isMistyped || /^[-+−–]?\d*[.,]\d\S*( \S+)?$/.test(text);
}

function typedParts(text: string): { digits: string; exponent: number; hasExponent: boolean } | undefined {
  const typed = /^([-+]?[\d.]+)(?:[ED]([-+]?\d+)|([-+]\d+))?$/i.exec(text.replace(/[−–]/g, '-').replace(/\s/g, ''));
  if (!typed) return undefined;
  const exponent = typed[2] ?? typed[3];
  return { digits: typed[1], exponent: Number(exponent ?? 0), hasExponent: exponent !== undefined };
}
