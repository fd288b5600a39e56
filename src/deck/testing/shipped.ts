import { readdirSync, readFileSync } from 'node:fs';
import { fieldsOf } from '../../cards/layout.js';
import { isBlank } from '../../cards/numbers/slots.js';
import { diagnosticsIn, readProblems } from '../../testing/product.js';

const DECKS = new URL('../../../decks/', import.meta.url);

/** Every shipped deck, with the options that let it find the files beside it. */
export const SHIPPED = readdirSync(DECKS, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.dat'))
  .sort()
  .map((name) => {
    const url = new URL(name, DECKS);
    const options = { readFile: (file) => readFileSync(new URL(file, url)) };
    return { name, text: readFileSync(url, 'utf8'), options };
  });

/** The shortest deck of each folder. */
export const SHORTEST = SHIPPED.toSorted((a, b) => a.text.length - b.text.length).filter(({ name }, index, all) => {
  return all.findIndex((other) => other.name.split(/[/\\]/)[0] === name.split(/[/\\]/)[0]) === index;
});

/** All that a dialect learns from a deck, and so all that its answer can depend on, with any diagnostics' codes. */
export async function contentOf(source, options = {}) {
  const stack = await readProblems(source, options, true);
  const problems = stack.readings.map(({ dialect, model, reader }) => ({
    dialect,
    title: model?.title.toUpperCase(),
    cards: reader.kept.map((card) => {
      const values = fieldsOf(card.layout).map(([name], index) =>
        isBlank(card.cut.slots[index]) ? '' : card.values[name],
      );
      return `${card.layout.name} ${values.join('|')}`.toUpperCase();
    }),
  }));
  return { problems, codes: diagnosticsIn(stack).map(({ code }) => code) };
}
