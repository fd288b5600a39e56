/** Columns as they are copied from a printout: parted by blanks, with units beside or below their names. */

import { isMeantAsNumber } from '../stored.js';

const BRACKETED = /^(\(.*\)|\[.*\])$/;
const UNIT_WORD =
  /^([µukMGmc]?(m|N|Nm|Pa|s|g|Hz|rad|J)|in|inch|ft|lbf?|kips?|[pk]s[if]|t|sec|deg|°[CF]?|K|%|-)(\^?[234]|[²³⁴])?$/;

/** `(mm)`, `[kN/m]`, or a usual unit without brackets. */
export function isUnit(text: string): boolean {
  if (isMeantAsNumber(text)) return false;
  const words = text.replace(/^1\//, '').split(/[/*·.]/);
  return BRACKETED.test(text) || words.every((word) => UNIT_WORD.test(word));
}

/** `ur` for `ur (mm)`, `ur [mm]`, `ur/mm`, `ur, mm` and `ur in mm`. */
export function withoutUnit(heading: string): string {
  const [, name, unit] = /^(\w+)(?:\s*[/,]\s*|\s+in\s+|\s*)([^\w\s].*|\b\S+)$/.exec(heading) ?? [];
  return unit && isUnit(unit) ? name : heading;
}

/** A unit in brackets stays with the name before it. */
export function splitHeader(line: string): string[] {
  return line.match(/[^\s([]+(\s*(\([^)]*\)|\[[^\]]*\]))?/g) ?? [];
}

/** By wide gaps if that gives the count, since text may hold a blank; otherwise by every gap. */
export function splitRow(line: string, count: number): string[] {
  const wide = line.trim().split(/\s{2,}|\t/);
  if (wide.length === count) return wide;
  // Fortran lets a minus sign touch the number before it, and old compilers print a blank for an exponent's plus.
  const spaced = line.replace(/(\d[ED]) (?=\d\d)/gi, '$1+').replace(/(\d[ED][-+]\d\d)(?=-)/gi, '$1 ');
  return spaced.trim().split(/\s+/);
}
