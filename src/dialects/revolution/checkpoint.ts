/**
 * A checkpoint is a line that names the format and its version, a line with the SHA-256 of the rest, a line of JSON,
 * and then the arrays that the JSON counts, as little-endian doubles.
 */

import { createHash } from 'node:crypto';
import type { KeyedDeck } from '../../cards/keyed-deck.js';
import type { Layout } from '../../cards/layout.js';
import type { Shell } from '../../solvers/revolution/model.js';
import type { Choice, TransientAnalysis } from '../../solvers/revolution/transient/analysis.js';
import type { RunState } from '../../solvers/revolution/transient/run.js';
import { ANGLES, BUCKLE, METHOD, MODES, SNAP, STATIC, STATIONS, TIMESTEP, TRANSIENT } from './layouts/control.js';
import { RECORD } from './layouts/seismic.js';

const NAME = 'shellfem checkpoint';
const FORMAT = 1;
/** These may change between a run and its resumption. */
const NOT_THE_MODEL: readonly Layout[] = [TRANSIENT, TIMESTEP, SNAP, STATIC, METHOD, MODES, BUCKLE, STATIONS, ANGLES];

export class CheckpointError extends Error {}

export interface Checkpoint {
  readonly model: string;
  readonly choice: Choice;
  /** The element boundaries of each segment. */
  readonly mesh: readonly (readonly number[])[];
  readonly state: RunState;
}

function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

/** Blank fields and absent cards leave no trace, so that cards and fields that are added later keep the hash. */
export function modelHash(deck: KeyedDeck, layouts: readonly Layout[], dialect: string): string {
  const cards = layouts
    .filter((layout) => !NOT_THE_MODEL.includes(layout))
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((layout) => deck.all(layout))
    .map((card) => [
      card.layout.name,
      Object.entries(card.values).flatMap(([field, value], i) => (card.isBlank(field) ? [] : [i, value])),
    ]);
  const records = deck.all(RECORD).map(({ values }) => sha256(deck.reader.readFile(values.file)));
  return sha256(JSON.stringify([dialect, cards, ...records]));
}

export function encodeCheckpoint(model: string, { choice, ladder, run }: TransientAnalysis): Uint8Array {
  const arrays: Uint8Array[] = [];
  const checkpoint: Checkpoint = { model, choice, mesh: [...ladder.mesh.values()], state: run.state };
  const json = JSON.stringify(checkpoint, (_, value: unknown) => {
    if (!(value instanceof Float64Array)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { doubles: value.length };
  });
  const body = Buffer.concat([Buffer.from(`${json}\n`), ...arrays]);
  return Buffer.concat([Buffer.from(`${NAME} ${FORMAT}\n${sha256(body)}\n`), body]);
}

export function decodeCheckpoint(bytes: Uint8Array, model: string): Checkpoint {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = new RegExp(`^${NAME} (\\d+)\n(?:([0-9a-f]{64})\n)?`).exec(file.toString('latin1', 0, 128));
  if (!head) throw new CheckpointError('the file to resume is not a checkpoint');
  if (Number(head[1]) > FORMAT)
    throw new CheckpointError(`the checkpoint has format ${head[1]}, from a later shellfem`);
  const body = file.subarray(head[0].length);
  if (sha256(body) !== head[2]) throw new CheckpointError('the checkpoint is damaged');
  let at = body.indexOf('\n') + 1;
  const checkpoint: Checkpoint = JSON.parse(body.toString('utf8', 0, at), (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('doubles' in value)) return value;
    const start = at;
    at += 8 * Number(value.doubles);
    return new Float64Array(new Uint8Array(body.subarray(start, at)).buffer);
  });
  if (checkpoint.model !== model) throw new CheckpointError('the checkpoint belongs to another model');
  return checkpoint;
}

export function meshIn({ mesh }: Checkpoint, { segments }: Shell): Map<Shell['segments'][number], readonly number[]> {
  return new Map(segments.map((segment, i) => [segment, mesh[i]]));
}

/** Copies a saved state into a live one, whose objects and arrays others hold. Only the kept rows vary in length. */
export function restore(live: object, saved: unknown): void {
  const target = live as Record<string, unknown>;
  for (const [key, value] of Object.entries(saved as object)) {
    const own = target[key];
    if (own instanceof Float64Array && key !== 'rows') {
      if (own.length !== value.length)
        throw new CheckpointError('the checkpoint does not fit the elements of this model');
      own.set(value);
    } else if (typeof own === 'object' && own !== null && Object.getPrototypeOf(own) === Object.prototype) {
      restore(own, value);
    } else target[key] = value;
  }
}
