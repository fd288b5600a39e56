/** A problem's lead in words, for the listing and the report. */

import { counted, scientific, singleLine } from '../results/format-cell.js';
import type { Lead } from '../results/table.js';

export function accuracySentence({ accuracy }: Lead): string {
  if (!accuracy) return 'There is no estimate of the error.';
  const { error, quantity } = accuracy;
  const size = error >= 1e-4 ? `${Number((100 * error).toPrecision(2))}%` : scientific(error, 2);
  const where = accuracy.case === '' ? quantity : `${quantity}, case ${accuracy.case}`;
  return singleLine(`The largest estimated error is ${size} (${where}).`);
}

/** "No warnings", or "1 error and 2 warnings". */
export function remarkCount({ remarks }: Lead): string {
  const counts = (['error', 'warning'] as const).flatMap((kind) => {
    const count = remarks.filter(({ severity }) => severity === kind).length;
    return count > 0 ? [counted(count, kind)] : [];
  });
  return counts.join(' and ') || 'No warnings';
}

export function remarkSentence({ severity, code, message, hint, line, card }: Lead['remarks'][number]): string {
  const place = line === undefined ? '' : ` line ${line}${card ? `, ${card}` : ''}`;
  return singleLine(`${severity}[${code}]${place}: ${message}${hint ? `. Hint: ${hint}` : ''}`);
}
