/** What frames a report's results: its heading, its warnings, the place to sign, and the deck. */
import { escapeMarkup } from '../../results/escape-markup.js';
import type { DeckText, Illustrated, Remark } from '../../results/figure.js';
import { VERSION } from '../version.js';

export function titleOf({ result }: Illustrated): string {
  return result.title.trim() || `Problem ${result.problem}`;
}

export function paragraph(words: string, kind?: string): string {
  return `<p${kind ? ` class="${kind}"` : ''}>${escapeMarkup(words)}</p>\n`;
}

export function headingOf(problem: Illustrated): string {
  const { result, units } = problem;
  const named = Object.entries(units ?? {}).flatMap(([what, unit]) => (unit ? `${what} in ${unit}` : []));
  const basis = named.length > 0 ? `Units: ${named.join(', ')}.` : "Units are the deck's, which does not name them.";
  const source = `${result.deck}, problem ${result.problem}, ${result.dialect}. Solved by shellfem ${VERSION}. ${basis}`;
  return `<h1>${escapeMarkup(titleOf(problem))}</h1>\n${paragraph(source, 'aside')}`;
}

/** With its card, on which the field is marked, and its hint. */
export function remarkMarkup({ severity, code, message, location, hint }: Remark): string {
  const label = `<b>${severity === 'error' ? 'Error' : 'Warning'}:</b> ${escapeMarkup(message)}`;
  const lines = [`<p>${label}${code ? ` <span class="aside">[${escapeMarkup(code)}]</span>` : ''}</p>`];
  if (location) {
    const { line, text, first, last } = location;
    const [before, field, after] = [text.slice(0, first - 1), text.slice(first - 1, last), text.slice(last)].map(
      escapeMarkup,
    );
    lines.push(`<pre>Line ${line}:  ${before}<mark>${field}</mark>${after}</pre>`);
  }
  if (hint) lines.push(paragraph(`Hint: ${hint}`));
  return `<div class="${severity}">${lines.join('\n')}</div>\n`;
}

export const SIGNATURES = `<table class="signatures short">
<thead><tr><th></th><th>Name</th><th>Date</th><th>Signature</th></tr></thead>
<tbody>${['Prepared', 'Checked'].map((role) => `<tr><th>${role}</th><td></td><td></td><td></td></tr>`).join('')}</tbody></table>
`;

/** The lines' numbers come from the style sheet, so that a copy of the text is the deck. */
export function deckMarkup(name: string, { lines, length }: DeckText): string {
  const cut = lines.length < length ? `The first ${lines.length} of its ${length} lines.` : 'As it was read.';
  const numbered = lines.map((line) => `<span>${line.split('\t').map(escapeMarkup).join('\t')}\n</span>`);
  return `<h3>${escapeMarkup(name)}</h3>\n${paragraph(cut, 'aside')}<pre class="deck">${numbered.join('')}</pre>\n`;
}
