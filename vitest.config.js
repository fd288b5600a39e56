import { defineConfig } from 'vitest/config';

/** Tests that run another program. They never skip: without the program they fail. */
const PEERS = 'src/**/*.peer.test.ts';
/** Test files share their modules, for speed. Those that replace one must not. */
const MOCKING = 'src/**/*.mock.test.ts';
/** Long tables from the papers, and searches over many models. `npm test` leaves them to `npm run test:slow`. */
const SLOW = 'src/**/*.slow.test.ts';

const testTimeout = 60_000;
const OWN = [
  {
    test: {
      name: 'shared',
      include: ['src/**/*.test.ts'],
      exclude: [PEERS, MOCKING, SLOW],
      isolate: false,
      testTimeout,
    },
  },
  { test: { name: 'slow', include: [SLOW], isolate: false, testTimeout: 600_000 } },
  { test: { name: 'apart', include: [MOCKING], testTimeout } },
];

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'peers'
      ? { include: [PEERS], isolate: false, testTimeout: 600_000 }
      : { projects: OWN.map((project) => ({ ...project, mode })) }),
    globalSetup: 'src/testing/fresh-build.ts',
    maxWorkers: '100%',
  },
}));
