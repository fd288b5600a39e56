import { expect, test } from 'vitest';
import { Pace } from './pace.js';

/** How many decks are done alone. The first are slower, since nothing is compiled yet. */
function doneAlone(decks, seconds, threads = 2) {
  const pace = new Pace();
  let done = 0;
  for (; done < decks && !pace.paysFor(threads, decks - done); done++) pace.add(seconds + 0.1 / (1 + done));
  return done;
}

test('threads start only when the decks that are left pay for them', () => {
  expect(doneAlone(1000, 0.005)).toBe(1000);
  expect(doneAlone(10_000, 0.005)).toBeLessThan(400);
  expect(doneAlone(100, 1)).toBe(1);
  expect(doneAlone(100, 1, 1)).toBe(100);
});
