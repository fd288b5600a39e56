// Vitest reads each import through a getter, which makes the hot loops several times slower than they are as shipped.
// So tests of whole decks run today's source from a bundle.

import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
/** These are ES modules alone, which `require` cannot give. By their paths they go into the bundle. */
const alias = Object.fromEntries(['delaunator', 'robust-predicates'].map((name) => [name, require.resolve(name)]));

const { outputFiles } = buildSync({
  stdin: {
    contents: ['read-deck', 'solve-problem', 'format-deck'].map((name) => `export * from './${name}.js';`).join('\n'),
    resolveDir: fileURLToPath(new URL('../deck', import.meta.url)),
  },
  ...{ bundle: true, platform: 'node', format: 'cjs', packages: 'external', minifySyntax: true, write: false },
  alias,
  supported: { 'dynamic-import': false },
});
const bundle = { exports: {} };
new Function('module', 'require', outputFiles[0].text)(bundle, require);

export const { diagnosticsIn, formatDeck, readDeck, readProblems, solveProblem } = bundle.exports;
