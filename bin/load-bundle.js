const { openSync, readSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

/**
 * The built command line. dist/cli.pack holds the length of an index, the index, and then each part's source and V8's
 * compiled code for it. A run reads only the parts that it needs. V8 turns down code from another version of Node.
 */
function loadBundle() {
  // The file stays open, so a rebuild or an upgrade never disturbs a run.
  const pack = openPack();
  const read = (start, length) => {
    const bytes = Buffer.allocUnsafe(length);
    readSync(pack, bytes, 0, length, start);
    return bytes;
  };
  const indexLength = read(0, 4).readUInt32LE();
  const index = JSON.parse(read(4, indexLength).toString());
  return link((name) => {
    const [start, sourceLength, codeLength] = index[name];
    const bytes = read(4 + indexLength + start, sourceLength + codeLength);
    const source = bytes.toString('latin1', 0, sourceLength);
    return new Script(source, { filename: name, cachedData: bytes.subarray(sourceLength) });
  });
}

function openPack() {
  const home = join(__dirname, '..');
  try {
    return openSync(join(home, 'dist/cli.pack'), 'r');
  } catch (cause) {
    const advice = `Run "npm ci" in ${home} if that is a clone. Otherwise install it again, and let npm run its scripts`;
    const message =
      cause.code === 'ENOENT' ? `it has not been built: dist/cli.pack is missing. ${advice}` : cause.message;
    console.error(`shellfem: error: ${message}`);
    process.exit(2);
  }
}

/** Each part is a function that is given the means to load others, and returns its exports. */
function link(compile) {
  const loaded = new Map();
  const load = (name) => {
    if (!loaded.has(name)) loaded.set(name, compile(name).runInThisContext()(load, require));
    return loaded.get(name);
  };
  return load('start.js');
}

module.exports = { loadBundle, link };
