import { expect, test, vi } from 'vitest';
import { square } from '../testing/decks.js';
import { runCli, scratch } from '../testing/run-cli.js';

vi.mock('node:os', async (original) => ({ ...(await original()), availableParallelism: () => 2 }));
const paysFor = vi.hoisted(() => vi.fn((_threads, decksLeft) => decksLeft < 5));
vi.mock('./pace.js', () => ({
  Pace: class {
    add = () => undefined;
    paysFor = paysFor;
  },
}));

test('a pool that takes over in the midst of a batch gives just what a serial run does', async () => {
  const names = Array.from({ length: 66 }, (_, k) => `${100 + k}.dat`);
  const { at } = scratch(Object.fromEntries(names.map((name, k) => [name, square({ held: k % 8 > 0 })])));
  const args = [...names.map((name) => at(name)), '--csv'];
  expect(await runCli([...args, '--jobs', '2'])).toEqual(await runCli(args));
  expect(paysFor).toHaveBeenCalledTimes(63);
});
