/** One harmonic's loads, as the solver for shells of revolution takes them. */

import type { Pattern } from '../../../fem/fourier/pattern.js';
import { type Action, type Load, type Profile, type Segment, STEP } from '../../../solvers/revolution/index.js';
import type { Meridian } from './meridian.js';
import { type Harmonic, isOdd, ringShare } from './model.js';

export function loadsOn(meridian: Meridian, harmonic: Harmonic): Load[] {
  const { family, values, pressures, acceleration, spin, rises } = harmonic;
  const { n } = family;
  const loads: Load[] = [];
  const add = (action: Action, size: number, odd = false): void => {
    const terms = (isOwn: boolean): number[] => Array.from({ length: n + 1 }, (_, m) => (isOwn && m === n ? size : 0));
    const pattern: Pattern = { id: '', cos: terms(n === 0 || !odd), sin: terms(n > 0 && odd) };
    if (size !== 0) loads.push({ ...action, pattern, history: STEP });
  };

  const forces = meridian.isToroidal ? withoutDerivatives(meridian, harmonic.forces) : harmonic.forces;
  for (const [node, point] of meridian.points) {
    const kind = point.r > 0 ? 'ring' : 'point';
    const [r, t, z, , moment] = Array.from(
      forces.subarray(6 * node, 6 * node + 6),
      (force) => force / ringShare(family) / (point.r || 1),
    );
    add({ kind, point, force: { r, z }, moment: -moment }, Number(Boolean(r || z || moment)));
    add({ kind, point, force: { t: 1 }, moment: 0 }, t, true);
    for (let k = 0; k < 6; k++) {
      const [direction, sense = 0] = meridian.directionOf(k) ?? [];
      const isPresent = n > 0 || (meridian.isToroidal ? k !== 1 : isOdd(k) === family.sine);
      if (direction && isPresent)
        add({ kind: 'settlement', point, direction, value: sense }, values[6 * node + k], k === 1);
    }
  }
  for (const { from, to, value } of pressures) {
    const [start, end] = [meridian.points.get(from), meridian.points.get(to)];
    const { segment, s } =
      meridian.ends.get(from)?.find(({ segment }) => segment.from === end || segment.to === end) ?? meridian.middles[0];
    add(
      { kind: 'pressure', segment, from: 0, to: segment.curve.length, start: 1, end: 1 },
      segment.from === start && s === 0 ? value : -value,
    );
  }
  add({ kind: 'body', force: { r: 1 }, isWeight: true }, acceleration[0]);
  add({ kind: 'body', force: { z: 1 }, isWeight: true }, acceleration[1]);
  add({ kind: 'body', force: { t: 1 }, isWeight: true }, acceleration[2], true);
  add({ kind: 'spin', speed: 1 }, spin);
  for (const [e, [start, end]] of rises?.entries() ?? []) {
    const segment = meridian.segments[e];
    add(
      { kind: 'temperature', segment, rise: 1, difference: 0, profile: linear(segment, start, end) },
      Number(Boolean(start || end)),
    );
  }
  return loads;
}

function linear(segment: Segment, start: number, end: number): Profile {
  const { length } = segment.curve;
  const slope = (end - start) / length;
  return { segment, at: (s) => start + slope * s, slopeAt: () => slope, breaks: [], pieces: [{ from: 0, to: length }] };
}

/**
 * A toroid's loads on -w', u' and w'' as forces and moments, as a cone has them. Each of the last two is the difference
 * of u or of w' along the elements beside the point, since the exact shell has no finite answer to it at one point.
 */
function withoutDerivatives(meridian: Meridian, given: Float64Array): Float64Array {
  const forces = given.map((force, i) => (i % 6 < 3 ? force : 0));
  const nodeOf = new Map([...meridian.points].map(([node, point]) => [point, node]));
  const push = (segment: Segment, s: number, onU: number, onSlope: number): void => {
    const node = nodeOf.get(s === 0 ? segment.from : segment.to) ?? 0;
    const { tr, tz, k } = segment.curve.at(s);
    forces[6 * node] += (onU + k * onSlope) * tr;
    forces[6 * node + 2] += (onU + k * onSlope) * tz;
    forces[6 * node + 4] += onSlope;
  };
  for (const [node, ends] of meridian.ends) {
    const [onSlope, onStretch, onCurvature] = given.subarray(6 * node + 3, 6 * node + 6);
    const length = ends.reduce((sum, { segment }) => sum + segment.curve.length, 0);
    push(ends[0].segment, ends[0].s, 0, onSlope);
    for (const { segment } of ends) {
      push(segment, 0, -onStretch / length, onCurvature / length);
      push(segment, segment.curve.length, onStretch / length, -onCurvature / length);
    }
  }
  return forces;
}
