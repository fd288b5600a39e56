// The reference pages are written from the layouts and the codes. After a change to either, refresh them with
// npx vitest run src/deck/reference.test.ts -u
import { expect, test } from 'vitest';
import { withCommonCards } from '../cards/keyed/common-cards.js';
import { fieldRows } from '../cards/writing/describe-layout.js';
import { CODES } from '../diagnostics/codes.js';
import { DIALECTS } from './registry.js';

const LEGACY = `The cards stand in the order below, in the columns of the published program. Types are Fortran's:
\`I\` a whole number, \`F\` a real number, \`A\` text. A blank field is zero unless it says otherwise.`;

const KEYED = `The first card holds the dialect's name and a title. The others may come in any order,
each with its keyword in columns 1-10. Columns marked \`+\` are on a following card whose keyword is \`+\`.
This layout is shellfem's own: the sources of the method publish none.`;

const BULK = `These are the bulk data cards that are read, in fields of 8 columns. Large and free fields keep the same order.
Columns marked \`+\` are on a continuation. A blank number is zero unless it says otherwise.`;

function layoutAsMarkdown(layout) {
  const rows = fieldRows(layout).map(([columns, name, type, help]) => [columns, `\`${name}\``, type, help]);
  const table = [['Columns', 'Field', 'Type', 'Meaning'], ['---', '---', '---', '---'], ...rows];
  const lines = table.map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`);
  return `## ${layout.name}\n\n${layout.help}\n${rows.length > 0 ? `\n${lines.join('')}` : ''}`;
}

/** Dialects that read the same cards share a page, under the first one's name. */
const loaded = await Promise.all(DIALECTS.map(async (entry) => ({ ...entry, ...(await entry.load()).dialect })));
const pages = loaded
  .map(({ name, layouts }) => ({ name, layouts, readers: loaded.filter((other) => other.layouts === layouts) }))
  .filter(({ name, readers }) => readers[0].name === name);

test.each(pages)('the card reference of $name is up to date', async ({ name, layouts, readers }) => {
  const page = [
    `# ${readers.map((reader) => reader.name).join(' and ')} cards\n`,
    ...readers.map(
      (reader) => `[${reader.name}](../../dialects/${reader.name.toLowerCase()}.md): ${reader.summary}.\n`,
    ),
    `${layouts.some(({ keyed }) => keyed) ? KEYED : layouts[0].isBulk ? BULK : LEGACY}\n`,
    `[Decks](../decks.md) gives the rules for all cards. \`shellfem cards ${name}\` adds a column ruler.\n`,
    ...withCommonCards(layouts).map(layoutAsMarkdown),
  ];
  await expect(page.join('\n')).toMatchFileSnapshot(`../../docs/reference/cards/${name.toLowerCase()}.md`);
});

const DIAGNOSTICS = `# Diagnostics

A message names the file, line and column, gives a code, shows the card and says what was expected:

\`\`\`
sphere.dat:12:18: error[bad-number]: "1O0." is not a number
 12 |    11   22      1O0.
    |                  ^ pressure card, column 18, field pressure
    = this is the letter O; did you mean 100.?
\`\`\`

An error in a deck gives exit status 2, and an analysis that fails gives 3. A warning leaves the status at 0, unless
\`--strict\` makes it an error. The codes never change, so scripts may match on them.

| Code | Meaning |
| --- | --- |
`;

test('the list of diagnostics is up to date', async () => {
  const rows = Object.entries(CODES).map(([code, meaning]) => `| \`${code}\` | ${meaning} |\n`);
  await expect(DIAGNOSTICS + rows.join('')).toMatchFileSnapshot('../../docs/reference/diagnostics.md');
});
