#!/usr/bin/env node
// CommonJS and a code cache, because Node's module loader and compiler would take longer than a small deck does.
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { loadBundle } = require('./load-bundle.js');

if (require.main === module) {
  const limit = addressSpaceLimit();
  const isRestarted = limit !== undefined && require('./limited-memory.js').restartWithin(limit);
  if (!isRestarted) loadBundle().start(pathToFileURL(`${__dirname}/../`));
} else {
  // The worker threads of --jobs load this file too.
  module.exports = loadBundle().work;
}

/** The bytes that `ulimit -v` allows, if it is set. */
function addressSpaceLimit() {
  if (process.platform !== 'linux') return undefined;
  try {
    return /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}
