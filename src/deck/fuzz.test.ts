// `npm run fuzz` runs this over 200,000 cases.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isError } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format-diagnostic.js';
import { diagnosticsIn, formatDeck, readDeck, readProblems, solveProblem } from '../testing/product.js';
import { damaged } from './testing/damage.js';
import { FORMS } from './testing/forms.js';
import { SHIPPED } from './testing/shipped.js';

const [ROUNDS, CASES] = import.meta.env.MODE === 'fuzz' ? [10, 20_000] : [1, 500];
const SEEDS = Array.from({ length: ROUNDS }, (_, round) => 1967 + round);

function expectPlainWords(diagnostics, source) {
  for (const diagnostic of diagnostics) {
    expect(formatDiagnostic('deck', diagnostic)).toContain(diagnostic.code);
    const words = `${diagnostic.message} ${diagnostic.hint ?? ''}`;
    if (!/nan/i.test(Buffer.from(source).toString('latin1') + diagnostic.location?.text))
      expect(words).not.toMatch(/NaN|undefined|\[object/);
    expect(diagnostic.code).not.toBe('internal-error');
  }
}

test.for(SEEDS)('seed %i: a damaged deck gives an error, or a model that fmt keeps', { timeout: 0 }, async (seed) => {
  const property = fc.asyncProperty(
    damaged(SHIPPED, Object.values(FORMS)),
    fc.boolean(),
    async ({ source, options }, zero) => {
      const reading = { ...options, blanks: zero && source.length % 4 === 0 ? 'zero' : 'ignore' };
      const stack = await readProblems(source, reading, true);
      const diagnostics = diagnosticsIn(stack);
      expectPlainWords(diagnostics, source);
      expect(stack.readings.length > 0 || diagnostics.some(isError)).toBe(true);
      for (const { model, diagnostics, reader } of stack.readings) {
        expect(model !== undefined || diagnostics.some(isError)).toBe(true);
        const numbers = reader.kept.flatMap(({ values }) =>
          Object.values(values).filter((value) => typeof value === 'number'),
        );
        expect(numbers.every(Number.isFinite)).toBe(true);
      }
      if (diagnostics.some(isError)) return;
      const once = await formatDeck(source, reading);
      expectPlainWords(once.diagnostics, source);
      expect((await formatDeck(once.text, reading)).text).toBe(once.text);
    },
  );
  await fc.assert(property, { seed, numRuns: CASES, endOnFailure: true });
});

test('a small damaged deck that can be read gives finite results or an error', async () => {
  const small = SHIPPED.filter(({ name }) => /palos.(sphere|patch)|axcst.stretched-rod/.test(name));
  const property = fc.asyncProperty(damaged(small, [FORMS.CRLF]), async ({ source }) => {
    for (const problem of (await readDeck(source)).problems) {
      const { result, diagnostics } = await solveProblem(problem, 'all');
      expectPlainWords(diagnostics, source);
      expect(result !== undefined || diagnostics.some(isError)).toBe(true);
      const columns = result?.tables.flatMap((table) => table.columns).filter(({ quantity }) => quantity !== 'text');
      expect((columns ?? []).every(({ values }) => values.every(Number.isFinite))).toBe(true);
    }
  });
  await fc.assert(property, { seed: 1970, numRuns: 150 });
});
