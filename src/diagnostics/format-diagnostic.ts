import type { Diagnostic, Location } from './diagnostic.js';

export type Paint = (role: Diagnostic['severity'] | 'margin' | 'success', text: string) => string;

const WIDEST_EXCERPT = 120;

/** A diagnostic as a compiler would print it: place, cause, the card with a caret, and a hint. */
export function formatDiagnostic(file: string, diagnostic: Diagnostic, paint: Paint = (_, text) => text): string {
  const { severity, code, message, location, hint } = diagnostic;
  const place = location ? `${fileOf(file, location)}:${location.line}:${location.first}` : file;
  const margin = ' '.repeat(String(location?.line ?? '').length + 2);
  const lines = [`${printable(place)}: ${paint(severity, `${severity}[${code}]`)}: ${printable(message)}`];
  if (location) {
    const start = location.last > WIDEST_EXCERPT ? Math.max(0, location.first - WIDEST_EXCERPT / 2) : 0;
    const width = Math.min(Math.max(1, location.last - location.first + 1), WIDEST_EXCERPT);
    const carets = `${' '.repeat(location.first - 1 - start)}${'^'.repeat(width)}`;
    lines.push(
      `${paint('margin', ` ${location.line} |`)} ${printable(location.text.slice(start, start + WIDEST_EXCERPT))}`,
      `${paint('margin', `${margin}|`)} ${paint(severity, carets)} ${describePlace(location)}`,
    );
  }
  if (hint) lines.push(`${paint('margin', `${margin}=`)} ${printable(hint)}`);
  return `${lines.map((line) => line.trimEnd()).join('\n')}\n`;
}

function fileOf(deck: string, { file }: Location): string {
  if (file === undefined) return deck;
  return /^([/\\]|[A-Z]:)/i.test(file) ? file : deck.replace(/[^/\\]*$/, '') + file;
}

function describePlace({ first, last, card, field }: Location): string {
  const columns = last > first ? `columns ${first}-${last}` : `column ${first}`;
  return [card && `${card} card`, columns, field && `field ${field}`].filter(Boolean).join(', ');
}

/** One visible character for each control character, so that carets line up and a deck cannot drive the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === '\t' ? '→' : '·'));
}
