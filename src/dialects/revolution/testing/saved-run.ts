import { runDeck } from '../../../testing/run-deck.js';

/** Runs to the end, or until so many steps are done. */
export async function saved(deck, { resume = undefined, steps = Number.POSITIVE_INFINITY } = {}) {
  let [bytes, done] = [undefined, 0];
  const clock = performance.now;
  // Pauses come by the clock, which is made to leap at every step.
  performance.now = () => 1000 * done;
  const checkpoints = {
    resume,
    save: (given) => {
      bytes = given;
    },
    pause: async () => (done >= steps ? 'stop' : 'go-on'),
  };
  try {
    return { ...(await runDeck(deck, { checkpoints, progress: () => done++ })), bytes };
  } finally {
    performance.now = clock;
  }
}
