import { defineConfig } from 'vitest/config';

/** Tests that run another program. They never skip: without the program they fail. */
const PEERS = 'src/**/*.peer.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'peers'
      ? { include: [PEERS], testTimeout: 600_000 }
      : { include: ['src/**/*.test.ts'], exclude: [PEERS], testTimeout: 60_000 }),
    globalSetup: 'src/testing/fresh-build.ts',
    isolate: false,
    maxWorkers: '100%',
  },
}));
