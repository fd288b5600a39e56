/**
 * The checkpoint of a deck with cases holds one plain checkpoint for each case that has begun: a line that names the
 * format, a line of JSON with each case's id and length, and then their bytes.
 */

import { AnalysisFailure } from '../../../diagnostics/failure.js';
import type { Checkpoints } from '../../shared/dialect.js';

const HEAD = 'shellfem checkpoints of cases 1\n';

/** For each case, checkpoints that keep the other cases' states when they are saved. */
export function checkpointsByCase(checkpoints: Checkpoints): (id: string) => Checkpoints {
  let states: Map<string, Uint8Array> | undefined;
  return (id) => {
    states ??= checkpoints.resume ? decode(checkpoints.resume) : new Map();
    const known = states;
    return {
      resume: known.get(id),
      pause: () => checkpoints.pause(),
      save: checkpoints.save && ((bytes) => checkpoints.save?.(encode(known.set(id, bytes)))),
    };
  };
}

function encode(states: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const index = [...states].map(([id, { length }]) => [id, length]);
  return Buffer.concat([Buffer.from(`${HEAD}${JSON.stringify(index)}\n`), ...states.values()]);
}

function decode(bytes: Uint8Array): Map<string, Uint8Array> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (file.toString('latin1', 0, HEAD.length) !== HEAD)
    throw new AnalysisFailure('bad-checkpoint', 'the file to resume is not the checkpoint of a deck with cases');
  let start = file.indexOf('\n', HEAD.length) + 1;
  const index = file.toString('utf8', HEAD.length, start);
  const states = new Map<string, Uint8Array>();
  for (const [, id, length] of index.matchAll(/\[("(?:[^"\\\p{Cc}]|\\["\\])*"),(\d+)\]/gu)) {
    states.set(JSON.parse(id), file.subarray(start, start + Number(length)));
    start += Number(length);
  }
  if (states.size === 0 || start !== file.length)
    throw new AnalysisFailure('bad-checkpoint', 'the checkpoint is damaged');
  return states;
}
