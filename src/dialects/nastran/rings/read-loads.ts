/** The loads on rings, as amplitudes in one harmonic. */

import type { Located } from '../../../cards/bulk/entry.js';
import { groupBy } from '../../../collections/collections.js';
import { norm, scaled, weighted } from '../../../numerics/space-vectors.js';
import { GRAV, POINT_LOADS, PRESAX, RFORCE, RING_LOADS } from '../layouts/conditions.js';
import { accelerationOf, spinOf } from '../read/body-loads.js';
import type { BulkDeck, Numbered } from '../read/bulk-deck.js';
import type { Points } from '../read/points.js';
import type { Contribution } from '../read/sets.js';
import { axesAt, DEGREE } from '../read/systems.js';
import { type Harmonic, isOdd, type RingCell, ringShare, type Station, shareAt, shareBetween } from './model.js';

export interface Surroundings {
  readonly deck: BulkDeck;
  readonly points: Points;
  readonly cells: readonly RingCell[];
  /** The components on which the elements take loads. */
  readonly loadable: readonly number[];
  readonly stations: Numbered<Station>;
  readonly lastHarmonic?: number;
}

type Load = Contribution<Harmonic>;

export function readRingLoads(around: Surroundings): Load[] {
  const used = new Set(around.cells.flatMap(({ nodes }) => nodes));
  const check = (card: Located, node: number, wrench: readonly number[]): void => {
    const lost = wrench.findIndex(
      (value, k) => Math.abs(value) > 1e-9 * Math.hypot(...wrench) && !around.loadable.includes(k),
    );
    if (!used.has(node)) card.error('unknown-id', 'this load is on a point of no element');
    else if (lost >= 0)
      card.error('unsupported', `these elements take no load on component ${lost + 1}`, `n${(lost % 3) + 1}`);
  };
  const local =
    around.lastHarmonic === undefined
      ? gridLoads(around, check)
      : [...harmonicLoads(around, check), ...stationLoads(around, check), ...pressures(around)];
  return [...local, ...bodyLoads(around)];
}

/** Loads at several angles cancel in some harmonics. What round-off left of them would be solved as a load. */
function netOf(sum: number, term: number): number {
  return Math.abs(sum + term) > 1e-10 * Math.abs(term) ? sum + term : 0;
}

/** One for each side on which they do not cancel. */
export function netPressures(pressures: Harmonic['pressures']): Harmonic['pressures'] {
  const rising = pressures.map(({ from, to, value }) =>
    from < to ? { from, to, value } : { from: to, to: from, value: -value },
  );
  return [...groupBy(rising, ({ from, to }) => `${from} ${to}`).values()]
    .map((side) => ({ ...side[0], value: side.reduce((sum, { value }) => netOf(sum, value), 0) }))
    .filter(({ value }) => value !== 0);
}

type Check = (card: Located, node: number, wrench: readonly number[]) => void;

function wrenchOf({ name }: Located, vector: readonly number[]): number[] {
  return name.startsWith('MOM') ? [0, 0, 0, ...vector] : [...vector, 0, 0, 0];
}

function gridLoads({ deck, points, loadable }: Surroundings, check: Check): Load[] {
  return deck.all(...POINT_LOADS).flatMap((card) => {
    const { sid, g, cid, f, n1, n2, n3 } = card.values;
    const node = points.indexes.find(g, card, 'g');
    if (node === undefined) return [];
    const wrench = wrenchOf(
      card,
      scaled(weighted(axesAt(points.system(cid, card, 'cid'), points.list[node].position), [n1, n2, n3]), f),
    );
    check(card, node, wrench);
    const add: Load['add'] = ({ forces }, factor) => {
      for (const k of loadable) forces[6 * node + k] += factor * wrench[k];
    };
    return { sid, add };
  });
}

function harmonicLoads({ deck, points, lastHarmonic = 0 }: Surroundings, check: Check): Load[] {
  return deck.all(...RING_LOADS).flatMap((card) => {
    const { sid, rid, hid, f, n1, n2, n3 } = card.values;
    const node = points.indexes.find(rid, card, 'rid');
    const [, single, start, end] = /^(\d*)$|^S(\d+)T(\d+)$/.exec(hid) ?? [];
    const [first, last] = [Number(single ?? start), Number(single ?? end)];
    if (!(first <= last && last <= lastHarmonic))
      card.error('bad-value', `AXIC gives the harmonics from 0 to ${lastHarmonic}`, 'hid');
    if (node === undefined) return [];
    const wrench = wrenchOf(card, [f * n1, f * n2, f * n3]);
    check(card, node, wrench);
    const add: Load['add'] = ({ family, forces, isLeftOut }, factor) => {
      if (family.n < first || family.n > last || (isLeftOut && family.n > 0)) return;
      for (let k = 0; k < 6; k++)
        forces[6 * node + k] += factor * wrench[k] * (family.n > 0 ? 1 : shareAt(family, isOdd(k), 0));
    };
    return { sid, add };
  });
}

function stationLoads({ deck, points, stations }: Surroundings, check: Check): Load[] {
  return deck.all(...POINT_LOADS).flatMap((card) => {
    const { sid, g, cid, f, n1, n2, n3 } = card.values;
    const station = stations.find(g, card, 'g');
    points.system(cid, card, 'cid');
    if (!station) return [];
    const wrench = wrenchOf(card, [f * n1, f * n2, f * n3]);
    check(card, station.ring, wrench);
    const add: Load['add'] = ({ family, forces }, factor) => {
      for (let k = 0; k < 6; k++) {
        const slot = 6 * station.ring + k;
        forces[slot] = netOf(forces[slot], factor * wrench[k] * station.share(family, isOdd(k)));
      }
    };
    return { sid, add };
  });
}

function pressures({ deck, points, cells }: Surroundings): Load[] {
  const sides = new Set(
    cells.flatMap(({ nodes }) => nodes.map((node, k) => `${node} ${nodes[(k + 1) % nodes.length]}`)),
  );
  return deck.all(PRESAX).flatMap((card) => {
    const { sid, p, rid1, rid2, phi1, phi2 } = card.values;
    const [from, to] = [points.indexes.find(rid1, card, 'rid1'), points.indexes.find(rid2, card, 'rid2')];
    if (from === undefined || to === undefined) return [];
    if (!sides.has(`${from} ${to}`) && !sides.has(`${to} ${from}`))
      card.error('no-such-edge', `no element has a side from ring ${rid1} to ring ${rid2}`, 'rid2');
    const last = phi1 === 0 && phi2 === 0 ? 360 : phi2;
    if (last === phi1) card.error('bad-value', 'the two angles must differ', 'phi2');
    const add: Load['add'] = ({ family, pressures }, factor) => {
      const value = (factor * p * shareBetween(family, false, phi1 * DEGREE, last * DEGREE)) / ringShare(family);
      if (value !== 0) pressures.push({ from, to, value });
    };
    return { sid, add };
  });
}

function bodyLoads({ deck, points, lastHarmonic = 0 }: Surroundings): Load[] {
  const weights = deck.all(GRAV).map((card): Load => {
    const gravity = accelerationOf(card, points);
    const [x, y, z] = gravity;
    if (lastHarmonic === 0 && Math.hypot(x, y) > 1e-9 * norm(gravity)) {
      card.error('unsupported', 'gravity across the axis needs harmonic 1, and so AXIC and its elements', 'n1');
    }
    const add: Load['add'] = ({ family, acceleration }, factor) => {
      const across = family.n === 1 ? factor * (family.sine ? y : x) : 0;
      acceleration[0] += across;
      acceleration[1] += family.n === 0 && !family.sine ? factor * z : 0;
      acceleration[2] -= across;
    };
    return { sid: card.values.sid, add };
  });
  const spins = deck.all(RFORCE).map((card): Load => {
    const { centre, speed } = spinOf(card, points);
    if (Math.hypot(speed[0], speed[1]) > 1e-9 * norm(speed) || centre[0] !== 0)
      card.error('unsupported', 'rings spin only about their own axis', 'n1');
    const add: Load['add'] = (harmonic, factor) => {
      if (harmonic.family.n === 0 && !harmonic.family.sine) harmonic.spin += factor * speed[2] ** 2;
    };
    return { sid: card.values.sid, add };
  });
  return [...weights, ...spins];
}
