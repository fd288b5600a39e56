const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const HOME = join(__dirname, '..');

/** The built command line: dist/cli.js, with V8's compiled code for it from dist/cli.cache. */
function loadBundle() {
  const source = readSource();
  return run(compile(source, cacheFor(source)));
}

function readSource() {
  try {
    return readFileSync(join(HOME, 'dist/cli.js'), 'latin1');
  } catch (cause) {
    const advice = `Run "npm ci" in ${HOME} if that is a clone. Otherwise install it again, and let npm run its scripts`;
    const message =
      cause.code === 'ENOENT' ? `it has not been built: dist/cli.js is missing. ${advice}` : cause.message;
    console.error(`shellfem: error: ${message}`);
    process.exit(2);
  }
}

/** V8 turns down code from another version of Node, but not from another source, so both files start with one stamp. */
function cacheFor(source) {
  const stamp = source.slice(0, source.indexOf('\n') + 1);
  try {
    const cache = readFileSync(join(HOME, 'dist/cli.cache'));
    return cache.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function compile(source, cachedData) {
  return new Script(source, { filename: 'cli.js', cachedData });
}

function run(script) {
  const bundle = {};
  script.runInThisContext()(bundle, require);
  return bundle.exports;
}

module.exports = { loadBundle, compile, run };
