import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { type Io, UsageError } from '../terminal/io.js';
import { isFolder, isStream, STANDARD_INPUT, writing } from './files.js';
import { identity, identityOfOpenFile, physicalPath } from './identity.js';

/** From here on, no write of this command may replace these files, by whatever name. */
export function protectInputs(paths: readonly string[], io: Io): void {
  for (const file of identities(paths, io)) io.ledger.inputs.add(file);
}

/** Every write passes this. A terminal or a pipe may be both read and written. */
export function refuseInput(output: string, inputs: ReadonlySet<string>): void {
  if (fs.existsSync(output) && !fs.statSync(output).isFile()) return;
  if (inputs.has(identity(output))) throw new UsageError(`writing ${output} would destroy an input`);
}

/**
 * Refuses, before any work is spent, outputs that cannot be written or would replace an input or each other.
 * @param spared files that these outputs must leave alone, besides the command's protected inputs
 */
export function guardOutputs(outputs: readonly string[], spared: readonly string[], io: Io): void {
  if (outputs.length === 0) return;
  const others = new Set(identities(spared, io));
  const written = new Set<string>();
  for (const output of outputs) {
    if (output === '') throw new UsageError('an output file needs a name');
    writing(output, () => {
      if (isFolder(output) || /[/\\]$/.test(output)) throw new UsageError(`cannot write ${output}: it is a folder`);
      refuseInput(output, io.ledger.inputs);
      refuseInput(output, others);
      if (isStream(output)) return;
      fs.accessSync(nearestExisting(physicalPath(output)), fs.constants.W_OK);
      const file = identity(output);
      if (written.has(file)) throw new UsageError(`two outputs would both be written to ${output}`);
      written.add(file);
      io.ledger.outputs.add(output);
    });
  }
}

function identities(paths: readonly string[], io: Io): string[] {
  return paths.flatMap((path) => {
    if (path !== STANDARD_INPUT) return identity(path);
    return io.stdin.fd === undefined ? [] : identityOfOpenFile(io.stdin.fd);
  });
}

function nearestExisting(path: string): string {
  return fs.existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}
