import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { suggest } from '../../diagnostics/suggest.js';
import { decksIn, withoutExtension } from '../files/files.js';
import { EXIT, type Io, print, UsageError } from '../terminal/io.js';

/** Lists the shipped decks with their first cards, or prints the one named, with or without its folder. */
export async function exampleCommand(wanted: string | undefined, io: Io): Promise<number> {
  const folder = fileURLToPath(new URL('decks', io.home));
  const paths = decksIn(folder);
  const names = paths.map((path) => withoutExtension(path).replaceAll(sep, '/'));
  const textOf = (name: string): string => readFileSync(join(folder, paths[names.indexOf(name)]), 'utf8');
  const width = Math.max(...names.map(({ length }) => length));
  const entry = (name: string): string => `${name.padEnd(width)}  ${firstCard(textOf(name))}\n`;
  await print(io.stdout, wanted === undefined ? names.map(entry) : [textOf(findExample(wanted, names))]);
  return EXIT.success;
}

function firstCard(deck: string): string {
  const title = /^CEND\nTITLE = (.*)/m.exec(deck)?.[1];
  return (title ? `NASTRAN ${title}` : (/^[^*$#\n].*/m.exec(deck)?.[0] ?? '')).replace(/\s+/g, ' ').trim();
}

function findExample(wanted: string, names: readonly string[]): string {
  const tail = `/${wanted.toLowerCase().replace(/^decks\/|\.(dat|bdf)$/g, '')}`;
  const matches = names.filter((name) => `/${name}`.endsWith(tail));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) throw new UsageError(`${wanted} could be ${matches.join(' or ')}`);
  const spellings = wanted.includes('/') ? names : names.map((name) => name.replace(/.*\//, ''));
  throw new UsageError(`there is no example ${wanted}; ${suggest(wanted, spellings)}`);
}
