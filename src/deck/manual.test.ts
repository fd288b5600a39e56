import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const HOME = new URL('../../', import.meta.url);
const inDocs = readdirSync(new URL('docs', HOME), { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CHANGELOG.md', ...inDocs.map((name) => `docs/${name}`)];

function anchorsOf(page) {
  const headings = readFileSync(page, 'utf8').match(/^#+ .*/gm);
  return headings.map(
    (line) =>
      `#${line
        .replace(/^#+ /, '')
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-')}`,
  );
}

test('every link in the manual leads somewhere, and every source file that it names exists', () => {
  const broken = PAGES.flatMap((name) => {
    const page = new URL(name, HOME);
    const text = readFileSync(page, 'utf8');
    const links = [...text.matchAll(/\]\((?!http)([^)\s]+)\)/g)].map(([, link]) => new URL(link, page));
    const sources = (text.match(/\bsrc\/[\w./-]*\w/g) ?? []).map((path) => new URL(path, HOME));
    return [...links, ...sources]
      .filter((url) => !existsSync(url) || (url.hash && !anchorsOf(url).includes(decodeURI(url.hash))))
      .map((url) => `${name}: ${url.href.replace(HOME.href, '')}`);
  });
  expect(broken).toEqual([]);
});
