/**
 * Smooth features that could fall between samples: bells, spikes and steep ramps. Each call that can make one is searched
 * by itself, so that a low bell is found beside a high background. Its samples are checked against its bounds.
 */
import { type Call, callsIn } from './expression.js';
import { MOST_CELLS, NEGLIGIBLE, type Path, type Trace, traceOf } from './path.js';

export interface Narrow {
  readonly from: number;
  readonly to: number;
  /** The crests and troughs within it. */
  readonly turns: readonly number[];
  /** True if it only leads up to a break or to an end of the path, as a pole there does. */
  readonly isAtEnd: boolean;
}

/** A call's value at a place on the path. */
interface TracePoint {
  readonly place: number;
  readonly value: number;
}

const FIRST_CELLS = 64;
const FINEST = 2 ** -40;
/** As parts of the largest value: what the bounds may add to a cell's samples, their change, and their sag. */
export const HIDDEN = 0.1;
const [CHANGE, SAG] = [0.25, 0.01];
/** A feature is narrow if its slope would span the largest value this many times along the path. */
const STEEP = 24;

const STEEPENING = 'tan atan atan2 sinh cosh tanh sech asinh acosh atanh exp log ln log10 sqrt ^'.split(' ');

/** Sums, products and waves are no narrower than their parts. */
export function canBeNarrow(node: Call): boolean {
  return STEEPENING.includes(node.name) || isQuotient(node);
}

function isQuotient({ name, args }: Call): boolean {
  return name === '/' && typeof args[1] !== 'number';
}

/** @param breaks the call's own, rising, and between the ends */
export function narrowsOf(node: Call, path: Path, breaks: readonly number[]): { narrows: Narrow[]; doubt?: number } {
  const length = path.to - path.from;
  const trace = traceOf(node, path);
  const ends = [path.from, ...breaks, path.to];
  const pieces = ends.slice(1).map((end, k) => {
    const inset = Math.min((end - ends[k]) / 4, 2 ** -46 * Math.max(length, Math.abs(end)));
    const [from, to] = [ends[k] + inset, end - inset];
    const count = Math.ceil(FIRST_CELLS * ((to - from) / length)) || 1;
    const places = Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
    return places.map((place) => ({ place, value: trace.at(place) }));
  });
  const { peak, doubt, tooFine } = addSamples(pieces, trace, length);
  // The bounds of a quotient never close in on 0/0 or on a pole, which a solver meets by itself.
  const divides = [...callsIn(node)].some(isQuotient);
  return {
    narrows: pieces.flatMap((samples) => steepParts(samples, (STEEP * peak) / length)),
    doubt: divides ? doubt : (doubt ?? tooFine),
  };
}

/** Halves the cells, the longest first, until the samples of each piece show all that its bounds allow. */
function addSamples(pieces: readonly TracePoint[][], trace: Trace, length: number) {
  const sizeOf = ({ value }: TracePoint): number => (Number.isFinite(value) ? Math.abs(value) : 0);
  let peak = pieces.flat().reduce((most, sample) => Math.max(most, sizeOf(sample)), 0);
  let cells = pieces.flatMap((samples) => samples.slice(1).map((end, k) => ({ samples, start: samples[k], end })));
  let doubt: number | undefined;
  let tooFine: number | undefined;
  let spare = MOST_CELLS + 8 * cells.length;
  while (cells.length > 0) {
    const halves: typeof cells = [];
    for (const { samples, start, end } of cells) {
      const [width, place] = [end.place - start.place, (start.place + end.place) / 2];
      const middle = { place, value: trace.at(place) };
      const values = [start.value, middle.value, end.value].filter(Number.isFinite);
      if (values.length === 0) continue;
      samples.push(middle);
      peak = Math.max(peak, sizeOf(middle));
      const [low, high] = trace.over(start.place, end.place);
      const hidden = Math.max(high - Math.max(...values), Math.min(...values) - low);
      const sag = Math.abs(middle.value - start.value / 2 - end.value / 2);
      const isLively = Math.abs(end.value - start.value) > CHANGE * peak || sag > SAG * peak;
      if (!isLively && !(hidden > HIDDEN * peak)) continue;
      if (width < FINEST * Math.max(length, Math.abs(place))) {
        if (hidden > HIDDEN * peak && Number.isFinite(hidden) && !isLively) tooFine = place;
      } else if (spare-- > 0) halves.push({ samples, start, end: middle }, { samples, start: middle, end });
      else if (isLively || width > NEGLIGIBLE * length) doubt = place;
    }
    cells = halves;
  }
  return { peak, doubt, tooFine };
}

function steepParts(unsorted: readonly TracePoint[], slope: number): Narrow[] {
  const samples = unsorted.filter(({ value }) => Number.isFinite(value)).sort((a, b) => a.place - b.place);
  const span = (first: number, last: number): number => samples[last].place - samples[first].place;
  const rise = (k: number): number => samples[k].value - samples[k - 1].value;
  const runs: { first: number; last: number }[] = [];
  for (let k = 1; k < samples.length; k++) {
    if (!(Math.abs(rise(k)) > slope * span(k - 1, k))) continue;
    const run = runs.at(-1);
    // The flat top of a bell does not part its flanks.
    if (run && span(run.last, k - 1) <= 2 * span(run.first, run.last)) run.last = k;
    else runs.push({ first: k - 1, last: k });
  }
  return runs.map(({ first, last }) => {
    const turns: number[] = [];
    for (let k = first + 1; k < last; k++) {
      if (rise(k) !== 0 && Math.sign(rise(k)) !== Math.sign(rise(k + 1))) turns.push(samples[k].place);
    }
    const tail = span(first, last) / 4;
    return {
      from: Math.max(samples[0].place, samples[first].place - tail),
      to: Math.min(samples[samples.length - 1].place, samples[last].place + tail),
      turns,
      isAtEnd: turns.length === 0 && (first === 0 || last === samples.length - 1),
    };
  });
}
