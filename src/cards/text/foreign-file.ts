import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';

const AS_TEXT = 'save the cards as plain text';

const SIGNATURES: readonly (readonly [signature: RegExp, kind: string, hint: string])[] = [
  [/^%PDF-/, 'a PDF file', 'copy the cards into a text file; `pdftotext -layout` keeps most columns'],
  [/^PK\p{Cc}{2}/u, 'a zip archive, a workbook or a word processor file', 'unpack it, or save it as CSV or as text'],
  [/^ÐÏ\p{Cc}à/u, 'a workbook or a word processor file', 'save it as CSV or as text'],
  [/^\p{Cc}‹\p{Cc}/u, 'a gzip archive', 'unpack it first'],
  [/^\{\\rtf/, 'a rich text file', AS_TEXT],
  [/^\s*<(\?xml|!doctype|html|svg)/i, 'a web page or an XML file', AS_TEXT],
  [/^\s*\{\s*"/, 'a JSON file', 'give the deck, not its results'],
  [/^Problem \d+, [A-Z]+\b.*\r?\n={8}/m, 'a listing of results', 'give the deck that it came from'],
  [/^(deck,)?problem,[a-z]/, 'a table of results', 'give the deck that it came from'],
];

/** The error for a file whose first characters show it to be something other than a deck. */
export function foreignFile(start: string): Diagnostic | undefined {
  const [, kind, hint] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  if (kind) return error('not-a-deck', `this is ${kind}, not a deck`, undefined, hint);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the ones that no text holds
  const controls = start.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls < 8 || controls < start.length / 50) return undefined;
  return error('not-a-deck', 'this is a binary file, not a deck', undefined, AS_TEXT);
}
