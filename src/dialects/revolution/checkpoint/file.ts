/**
 * A checkpoint is a line that names the format and its version, a line with the SHA-256 of the rest, a line of JSON,
 * and then the arrays that the JSON counts, as little-endian doubles.
 */

import { createRequire } from 'node:module';
import { type KeyedDeck, textFormulasOn } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { TransientAnalysis, type TransientSettings, tiesOf } from '../../../solvers/revolution/index.js';
import { CASE } from '../../shared/cards/cases.js';
import { NOT_THE_MODEL } from '../layouts/control.js';
import { LOADS } from '../layouts/loads.js';
import { GROUND, RECORD } from '../layouts/seismic.js';
import type { Problem } from '../read/problem.js';
import { numbers } from './codecs.js';
import { CHOICE, RUN } from './schema.js';

/** Loaded on demand, since few runs have checkpoints and the module takes as long as a small deck. */
const createHash: typeof import('node:crypto').createHash = (algorithm) =>
  createRequire(process.execPath)('node:crypto').createHash(algorithm);

const NAME = 'shellfem checkpoint';
const FORMAT = 1;

/** The line of JSON, as far as it is read without the schema. */
interface Checkpoint {
  readonly model: string;
  readonly choice: unknown;
  /** The element boundaries of each segment. */
  readonly mesh: readonly unknown[];
  readonly state: { readonly motion: { readonly time: number }; readonly stepSurvey?: unknown };
}

function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

/** Blank fields and absent cards leave no trace, so that cards and fields that are added later keep the hash. */
export function modelHash(deck: KeyedDeck, layouts: readonly Layout[], dialect: string, caseId?: string): string {
  const { parameters } = deck;
  const cards = layouts
    .filter((layout) => !NOT_THE_MODEL.includes(layout))
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((layout) => deck.all(layout))
    .map((card) => [
      card.layout.name,
      Object.entries(card.values).flatMap(([field, value], i) => (card.isBlank(field) ? [] : [i, value])),
      // Numeric fields hold their values already, but these formulas only the parameters' names.
      ...textFormulasOn(card).flatMap((formula) => parameters.namedIn(formula).map((name) => parameters.get(name))),
    ]);
  const records = deck.all(RECORD).map(({ values }) => sha256(deck.reader.readFile(values.file)));
  const cases = caseId === undefined ? [] : [caseId, orderOfLoads(deck)];
  return sha256(JSON.stringify([dialect, cards, ...records, ...cases]));
}

/** In a deck with cases, the order of the cards says which case a load belongs to. */
function orderOfLoads(deck: KeyedDeck): string[] {
  const cards = [CASE, GROUND, ...LOADS].flatMap((layout: Layout) => deck.all(layout));
  return cards.sort((a, b) => a.line - b.line).map(({ layout }) => layout.name);
}

export function encodeCheckpoint(model: string, { choice, levels, run }: TransientAnalysis): Uint8Array {
  const arrays: Uint8Array[] = [];
  const checkpoint = {
    model,
    choice: CHOICE.write(choice),
    mesh: [...levels.mesh.values()],
    state: RUN.write(run.state),
  };
  const json = JSON.stringify(checkpoint, (_, value: unknown) => {
    if (!(value instanceof Float64Array)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { doubles: value.length };
  });
  const body = Buffer.concat([Buffer.from(`${json}\n`), ...arrays]);
  return Buffer.concat([Buffer.from(`${NAME} ${FORMAT}\n${sha256(body)}\n`), body]);
}

function decodeCheckpoint(bytes: Uint8Array, model: string): Checkpoint {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const head = new RegExp(`^${NAME} (\\d+)\n(?:([0-9a-f]{64})\n)?`).exec(file.toString('latin1', 0, 128));
  if (!head) throw new AnalysisFailure('bad-checkpoint', 'the file to resume is not a checkpoint');
  if (Number(head[1]) > FORMAT)
    throw new AnalysisFailure('bad-checkpoint', `the checkpoint has format ${head[1]}, from a later shellfem`);
  const body = file.subarray(head[0].length);
  if (sha256(body) !== head[2]) throw new AnalysisFailure('bad-checkpoint', 'the checkpoint is damaged');
  let at = body.indexOf('\n') + 1;
  const checkpoint: Checkpoint = JSON.parse(body.toString('utf8', 0, at), (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('doubles' in value)) return value;
    const start = at;
    at += 8 * Number(value.doubles);
    return new Float64Array(new Uint8Array(body.subarray(start, at)).buffer);
  });
  if (checkpoint.model !== model)
    throw new AnalysisFailure('bad-checkpoint', 'the checkpoint belongs to another model');
  return checkpoint;
}

/** The analysis as the checkpoint left it. */
export function resumedAnalysis(
  bytes: Uint8Array,
  model: string,
  { shell, loadCase, request }: Problem,
  settings: TransientSettings,
): TransientAnalysis {
  const { choice, mesh, state } = decodeCheckpoint(bytes, model);
  const { time } = state.motion;
  if (time > settings.schedule.end) {
    const times = `at time ${inBrief(time)}, past the end of this run, ${inBrief(settings.schedule.end)}`;
    const message = `the checkpoint is ${times}: give TRANSIENT a later end, or leave out --resume`;
    throw new AnalysisFailure('bad-checkpoint', message);
  }
  // Release 0.1 saved no motion within the columns, and other unknowns at very short segments: the run starts again.
  if (!state.stepSurvey && shell.columns.length + tiesOf(shell).length > 0)
    return new TransientAnalysis(shell, loadCase, request, settings);
  const analysis = new TransientAnalysis(shell, loadCase, request, settings, {
    mesh: new Map(shell.segments.map((segment, i) => [segment, numbers.read(mesh[i])])),
    choice: CHOICE.read(choice),
  });
  RUN.read(state, analysis.run.state);
  return analysis;
}
