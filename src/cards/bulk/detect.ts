/** Whether a file is written for NASTRAN. Its sections end at cards that no other dialect has. */

export const CEND = /^[ \t]*CEND[ \t]*(\$.*)?$/im;
export const BEGIN_BULK = /^[ \t]*BEGIN[ \t]+BULK\b/im;
const SOL = /^[ \t]*SOL[ \t]+\w+/im;
const POINT = /^(GRID\*?|RINGAX)[ \t]*[ \t,][ \t]*\d/im;

/** One such card may be another dialect's title, so it takes two. */
export function hasSections(text: string): boolean {
  if (CEND.test(text)) return BEGIN_BULK.test(text) || SOL.test(text);
  return BEGIN_BULK.test(text) && POINT.test(text);
}

/** A mesh as a pre-processor writes it, without the sections that say what to solve. */
export function hasBulkData(text: string): boolean {
  return POINT.test(text);
}
