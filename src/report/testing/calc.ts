/** A file as LibreOffice Calc sees it, read from the flat XML that Calc saves of it. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The cells by sheet. */
export function openInCalc(path, filter) {
  const folder = dirname(path);
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const options = ['--headless', ...(filter ? [`--infilter=${filter}`] : []), '--convert-to', 'fods'];
  const { error } = spawnSync('soffice', [profile, ...options, '--outdir', folder, path]);
  if (error) throw new Error('This test needs LibreOffice: install it (Debian: libreoffice-calc).');
  const xml = readFileSync(path.replace(/\w+$/, 'fods'), 'utf8');
  const tables = [...xml.matchAll(/<table:table table:name="([^"]*)"(.*?)<\/table:table>/gs)];
  return Object.fromEntries(tables.map(([, name, body]) => [name, rowsOf(body)]));
}

/** Calc keeps no views without a window, so the panes are read from the archive. */
export function frozenPanes(path) {
  const script = 'import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print([z.read(n) for n in z.namelist()])';
  const xml = spawnSync('python3', ['-c', script, path], { encoding: 'utf8', maxBuffer: 1e9 }).stdout;
  return xml.match(/<pane [^>]*state="frozen"[^>]*>/g);
}

function rowsOf(table) {
  const rows = [...table.matchAll(/<table:table-row\b.*?<\/table:table-row>/gs)].map(([row]) => cellsOf(row));
  const filled = rows.filter((row) => row.some((cell) => cell !== null));
  const width = filled[0].findLastIndex((cell) => cell !== null) + 1;
  return filled.map((row) => Array.from({ length: width }, (_, index) => row[index] ?? null));
}

function cellsOf(row) {
  const cells = [...row.matchAll(/<table:table-cell\b([^>]*?)(?:\/>|>(.*?)<\/table:table-cell>)/gs)];
  return cells.flatMap(([, attributes, content = '']) => {
    const count = Number(/columns-repeated="(\d+)"/.exec(attributes)?.[1] ?? 1);
    const number = /office:value="([^"]*)"/.exec(attributes)?.[1];
    const text = /<text:p>(.*)<\/text:p>/s.exec(content)?.[1].replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
    return Array(count).fill(number === undefined ? (text ?? null) : Number(number));
  });
}
