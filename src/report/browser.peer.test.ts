import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, scratch } from '../cli/testing/run-cli.js';
import { shippedDeck } from '../testing/run-deck.js';
import { findBrowser } from './testing/outside.js';
import { TANK_IN_CASES } from './testing/tank.js';

const TITLE = '</title><script>alert(1)</script> & "<img src=x>"';
const SHELL = `SHORE     ${TITLE}
MATERIAL,M,1000,0.3,1
SECTION,S,M,0.02
POINT,<A>,1,0
POINT,B&,1,1
LINE,L,<A>,B&,S
FIX,<A>,CLAMPED
ORDER,4
HARMONICS,2,3
MODES,1
END
`;

describe('in a browser', () => {
  it('the report and the figure open with no error and no request, and text stays text', async () => {
    const executablePath = findBrowser();
    const folder = scratch();
    const files = ['--html', folder.at('report.html'), '--svg', folder.at('figure.svg')];
    expect((await runCli(['-', ...files], { stdin: SHELL + shippedDeck('palos/sphere') })).status).toBe(0);
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ offline: true });
    const [complaints, requests] = [[], []];
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (fault) => complaints.push(fault.message));
    page.on('request', (request) => requests.push(request.url()));
    const urls = ['report.html', 'figure.svg'].map((name) => pathToFileURL(folder.at(name)).href);

    await page.goto(urls[0]);
    const seen = await page.evaluate(async () => {
      const all = (selector) => [...document.querySelectorAll(selector)];
      await Promise.all(all('image').map((image) => image.decode()));
      const isCutOff = (text) => {
        const [inner, outer] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
        return (
          inner.left < outer.left - 2 ||
          inner.right > outer.right + 2 ||
          inner.top < outer.top - 2 ||
          inner.bottom > outer.bottom + 2
        );
      };
      return {
        titles: [document.title, all('h1')[0].textContent],
        intruders: all('script, img').length,
        images: all('image').length,
        captions: all('figcaption')
          .map(({ textContent }) => textContent)
          .join('\n'),
        labels: all('svg text').map(({ textContent }) => textContent),
        cutOff: all('svg text')
          .filter(isCutOff)
          .map(({ textContent }) => textContent),
      };
    });
    expect(seen).toMatchObject({ titles: [TITLE, TITLE], intruders: 0, images: 2, cutOff: [] });
    expect(seen.labels).toEqual(expect.arrayContaining(['<A>', 'B&', 'harmonic', 'r', 'z']));
    for (const words of ['Model', 'Harmonic 3, mode 1', 'against harmonic', 'Deformed shape', 'Hoop stress']) {
      expect(seen.captions).toContain(words);
    }

    await page.goto(urls[1]);
    expect(
      await page.evaluate(() => [document.documentElement.tagName, document.querySelector('parsererror')]),
    ).toEqual(['svg', null]);
    expect([complaints, requests.filter((url) => !url.startsWith('data:'))]).toEqual([[], urls]);
  });

  it('on a printed page nothing is too wide or scrolls, and no name lies on an arrow', async () => {
    const folder = scratch();
    const stdin = `${TANK_IN_CASES}\nEND\n${shippedDeck('shore/shore-columns')}${shippedDeck('shore/water-tank')}`;
    await runCli(['-', '--html', folder.at('report.html')], { stdin });
    const browser = await chromium.launch({ executablePath: findBrowser() });
    onTestFinished(() => browser.close());
    // An A4 page less its margins.
    const page = await browser.newPage({ offline: true, viewport: { width: 688, height: 1000 } });
    await page.emulateMedia({ media: 'print' });
    await page.goto(pathToFileURL(folder.at('report.html')).href);
    const seen = await page.evaluate(() => {
      const boxes = (selector, within = document) =>
        [...within.querySelectorAll(selector)].map((element) => [element, element.getBoundingClientRect()]);
      const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
      const names = boxes('g[paint-order] text');
      const arrows = boxes('path[stroke="#d9730d"], path[stroke="#2b6cb0"], path[stroke="#b0207a"]');
      return {
        articles: boxes('article').length,
        hasMarks: names.length > 10 && arrows.length > 30,
        wide: boxes('table, pre, figure').flatMap(([{ textContent }, { right }]) =>
          right > 689 ? textContent.slice(0, 80) : [],
        ),
        scrolling: boxes('div').filter(([box]) => box.scrollHeight > box.clientHeight + 1).length,
        covered: names
          .filter(([, name]) => arrows.some(([, arrow]) => overlap(name, arrow)))
          .map(([name]) => name.textContent),
      };
    });
    expect(seen).toEqual({ articles: 3, hasMarks: true, wide: [], scrolling: 0, covered: [] });
  });
});
