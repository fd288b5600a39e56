import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { build } from 'esbuild';
import { compile, run } from './bin/load-bundle.js';

/** V8 compiles a function when it is first called, so its code is taken after these have run. */
const WARM_UPS = [
  ['decks/palos/sphere.dat'],
  ['decks/palos/sphere.dat', '--csv'],
  ['decks/axcst/thick-sphere.dat'],
  ['decks/shore/shore-1981-tower.dat'],
  ['decks/shore/smith-1987-cylinder.dat'],
];

const common = { bundle: true, platform: 'node', target: 'node20', write: false };

const library = await build({ ...common, entryPoints: ['src/index.ts'], format: 'esm', packages: 'external' });

// Dependencies included. What the source imports lazily is set up only when a run needs it.
const cli = await build({
  ...common,
  entryPoints: ['src/cli/start.ts'],
  format: 'cjs',
  // The pool starts its threads from its own files.
  external: ['piscina'],
  supported: { 'dynamic-import': false },
  plugins: [loadedOnUse()],
  minifyWhitespace: true,
  minifySyntax: true,
  // Short names load faster. A profile or a stack trace wants the real ones.
  minifyIdentifiers: !process.argv.includes('--names'),
  lineLimit: 200,
  metafile: true,
});
const code = inAscii(cli.outputFiles[0].text);
const stamp = `// ${createHash('sha256').update(code).digest('hex')}\n`;
const source = `${stamp}(function (module, require) {${code}})`;

const script = compile(source);
const { start } = run(script);
for (const args of WARM_UPS) await start(new URL('.', import.meta.url), [...args, '-o', devNull]);

mkdirSync('dist', { recursive: true });
replace('dist/index.js', library.outputFiles[0].text);
replace('dist/licences.txt', licences(Object.keys(cli.metafile.inputs)));
replace('dist/cli.cache', Buffer.concat([Buffer.from(stamp), script.createCachedData()]));
replace('dist/cli.js', source);

/** Each file is replaced in one step. */
function replace(path, contents) {
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** Text of one byte a character is read without decoding. esbuild escapes all but regular expressions. */
function inAscii(text) {
  return text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Modules of Node's that are slow to load and seldom needed. Commander requires the first two. */
function loadedOnUse() {
  const standIns = {
    'node:child_process': "new Proxy({}, { get: (_, key) => require('child_process')[key] })",
    'node:process': 'process',
    'node:module': "{ createRequire: (from) => require('module').createRequire(from) }",
  };
  return {
    name: 'loaded-on-use',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^node:(child_process|process|module)$/ }, ({ path }) => ({ path, namespace: 'on-use' }));
      onLoad({ filter: /./, namespace: 'on-use' }, ({ path }) => ({ contents: `module.exports = ${standIns[path]};` }));
    },
  };
}

function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    return `== ${name} ==\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : license}`;
  });
  return ['cli.js includes these packages.\n', ...texts].join('\n');
}
