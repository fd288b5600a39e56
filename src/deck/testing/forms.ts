/** The same deck as tapes, editors, typesetters and spreadsheets leave it. */
import { fieldIndex } from '../../cards/keyed/keyed-layout.js';
import { fieldsOf } from '../../cards/layout.js';
import { slotText } from '../../cards/numbers/slots.js';
import { isComment } from '../../cards/text/source.js';
import { readProblems } from '../../testing/product.js';

const linesOf = (text) => text.replace(/\n$/, '').split('\n');
const eachLine = (change) => (text) => `${linesOf(text).map(change).join('\n')}\n`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** Comments are cut to length. A deck with a longer card has never been on cards, and stays as it is. */
function asRecords(text, padding = ' ') {
  const lines = linesOf(text).map((line) => (isComment(line) ? line.slice(0, 80) : line));
  return lines.some((line) => line.length > 80) ? text : lines.map((line) => line.padEnd(80, padding)).join('');
}

/** Printable ASCII in code page 037, as `iconv -t IBM037` gives it. */
const EBCDIC = Buffer.from(
  '405a7f7b5b6c507d4d5d5c4e6b604b61f0f1f2f3f4f5f6f7f8f97a5e4c7e6e6f7cc1c2c3c4c5c6c7c8c9d1d2d3d4d5d6' +
    'd7d8d9e2e3e4e5e6e7e8e9bae0bbb06d79818283848586878889919293949596979899a2a3a4a5a6a7a8a9c04fd0a1',
  'hex',
);
const ebcdic = (text) =>
  Uint8Array.from(text, (character) => (character === '\n' ? 0x15 : (EBCDIC[character.charCodeAt(0) - 32] ?? 0x6f)));

export const FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'CRLF converted twice': (text) => text.replaceAll('\n', '\r\r\n'),
  'no last newline': (text) => text.trimEnd(),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Latin-1': (text) => Buffer.from(`* Größe in °C\n${text.replaceAll('  ', ' \xa0')}`, 'latin1'),
  'Windows-1252 dashes': (text) => Buffer.from(text.replace(/ -(?=\d)/g, ' \x96'), 'latin1'),
  EBCDIC: ebcdic,
  'EBCDIC records': (text) => ebcdic(asRecords(text)),
  '80-byte records': (text) => Buffer.from(asRecords(text)),
  'records padded with NULs': (text) => Buffer.from(`${asRecords(text, '\0')}${'\0'.repeat(400)}`),
  'Ctrl-Z': (text) => `${text}\x1a\x1a`,
  'NUL padding': (text) => Buffer.from(text.padEnd(8192, '\0')),
  'form feeds': eachLine((line, index) => (index % 3 ? line : `\f${line}`)),
  'form feeds on lines of their own': eachLine((line, index) => (index % 4 === 3 ? `\f\n${line}` : line)),
  'IBM job control': (text) => `//RUN1 JOB (1,2)\n// EXEC FORTGCLG\n//GO.SYSIN DD *\n${text}/*\n//\n`,
  'CDC job control': (text) => `J1234,T100,CM60000.\nRUN(S)\nLGO.\n7/8/9\n${text}6/7/8/9\n`,
  'Univac job control': (text) => `@RUN A,B\n$JOB 1\n@XQT\n${text}@FIN\n`,
  'lower case': eachLine((line) => (/\w\.[a-z]{2}/i.test(line) ? line : line.toLowerCase())),
  'a stroked O': (text) => text.replace(/^(PALOS|SHORE|POINT)\b|SOLID$/gm, (word) => word.replace('O', 'Ø')),
  'typographic minus signs': (text) => text.replace(/(?<=[ ,E])-(?=[\d.])/g, '−'),
  'no-break spaces': (text) => text.replaceAll(' ', '\xa0'),
  'trailing blanks and tabs': eachLine((line) => `${line} \t`),
  ...Object.fromEntries([1, 4, 5, 10].map((n) => [`an indent of ${n}`, eachLine((line) => ' '.repeat(n) + line)])),
  'an indent of a tab': eachLine((line) => `\t${line}`),
  'double spacing': eachLine((line) => `${line}\n`),
  'empty lines around it': (text) => `\n\n${text}\n\n   \n`,
};

/** The deck's cards as rows of cells. Titles and comments are one cell, after the dialect's name if it stands there. */
export async function rowsOf(text, options) {
  const { lines, readings } = await readProblems(text, options, true);
  const rows = lines.map((line) => [line]);
  for (const { start, dialect, model, reader } of readings) {
    if (lines[start].startsWith(dialect)) rows[start] = [dialect, model.title];
    for (const { layout, cut, source } of reader.kept) {
      const cells = [];
      for (const [index, [, field]] of fieldsOf(layout).entries()) {
        cells[layout.keyed ? fieldIndex(field) : index] = slotText(cut.slots[index]);
      }
      for (const [index, { line }] of (cut.lines ?? [source]).entries()) {
        const own = Array.from(layout.keyed ? cells.slice(7 * index, 7 * index + 7) : cells, (cell) => cell ?? '');
        rows[line - 1] = layout.keyed ? [index > 0 ? '+' : layout.name, ...own] : own;
      }
    }
  }
  return rows.map((row) => row.slice(0, 1 + Math.max(0, row.findLastIndex(Boolean))));
}

function sheet(separator, { width = 0, quoted = false, decimalComma = false } = {}) {
  const cellOf = (typed) => {
    const cell = decimalComma && /^[-+]?[\d.]+(E[-+]?\d+)?$/i.test(typed) ? typed.replace('.', ',') : typed;
    return quoted || cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  const rowOf = (row) => Array.from({ length: Math.max(width, row.length) }, (_, at) => cellOf(row[at] ?? ''));
  return (rows) => rows.map((row) => `${rowOf(row).join(separator)}\r\n`).join('');
}

export const SHEETS = {
  commas: sheet(','),
  'commas and empty cells': sheet(',', { width: 14 }),
  'commas and quotes': sheet(',', { width: 14, quoted: true }),
  'commas and quoted decimal commas': sheet(',', { decimalComma: true }),
  tabs: sheet('\t'),
  'tabs and empty cells': sheet('\t', { width: 14 }),
  'tabs and decimal commas': sheet('\t', { width: 14, decimalComma: true }),
  semicolons: sheet(';'),
  'semicolons and decimal commas': sheet(';', { width: 14, decimalComma: true }),
  'semicolons, quotes and a sep line': (rows) => `sep=;\n${sheet(';', { quoted: true, decimalComma: true })(rows)}`,
  'an empty first column': (rows) => sheet(',', { width: 14 })(rows.map((row) => ['', ...row])),
};
