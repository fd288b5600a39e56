import { expect, test, vi } from 'vitest';
import { grid, palosDeck } from './testing/decks.js';

const WORKSPACE = '../../../numerics/kernels/workspace.js';

test('a factor too large for memory is refused with a message', async () => {
  vi.doMock(WORKSPACE, async (original) => ({ ...(await original()), MOST_BYTES: 50_000 }));
  const { readDeck } = await import('../../../deck/read-deck.js');
  const { solveProblem } = await import('../../../deck/solve-problem.js');
  const mesh = grid(15, 15, (s, t) => ({ x: 1 + s, y: t, code: t ? 0 : 10 }));
  const { result, diagnostics } = await solveProblem((await readDeck(palosDeck(mesh))).problems[0], 'all');
  expect(result).toBeUndefined();
  expect(diagnostics).toMatchObject([{ severity: 'error', code: 'limit-exceeded' }]);
});
