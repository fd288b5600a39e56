/** A deck of CCONEAX, CTORDRG or solid rings. */

import { LIMITS } from '../../../cards/limits.js';
import { AXES, distance } from '../../../numerics/space-vectors.js';
import { CCONEAX, CTORDRG } from '../layouts/elements.js';
import { AXIC, POINTAX, SECTAX } from '../layouts/geometry.js';
import { type Job, requireMass, type Structure } from '../model.js';
import { type BulkDeck, Numbered } from '../read/bulk-deck.js';
import type { Subcase } from '../read/case-control.js';
import { numberedCells, type Points, readGrids, readRings } from '../read/points.js';
import { readLoadSets, readSettlements, readSupports } from '../read/sets.js';
import { axesAt, DEGREE } from '../read/systems.js';
import { coneStructure } from './cones.js';
import {
  type Harmonic,
  isLoaded,
  type RingCell,
  type RingModel,
  refuseLostMotions,
  type Station,
  shareAt,
  shareBetween,
} from './model.js';
import { readCones, readSolids, readToroids } from './read-elements.js';
import { netPressures, readRingLoads, type Surroundings } from './read-loads.js';
import { readRingTemperatures } from './read-temperatures.js';
import { solidStructure } from './solids.js';

export function readRingModel(job: Job): Structure {
  const { deck, plan } = job;
  const axic = deck.single(AXIC);
  const asked = axic?.values.h ?? 0;
  if (asked < 0 || asked > LIMITS.harmonic)
    axic?.error('limit-exceeded', `harmonics run from 0 to ${LIMITS.harmonic}`, 'h');
  const lastHarmonic = axic && Math.max(0, Math.min(asked, LIMITS.harmonic));
  const points = axic ? readRings(deck) : readGrids(deck);
  const stations = axic ? readStations(deck, points) : new Numbered<Station>('point');

  const modelOf = <Item extends RingCell>(
    read: readonly Item[],
    loadable: readonly number[],
    mayTouchAxis: boolean,
  ): RingModel<Item> => {
    const cells = numberedCells(read).list;
    checkPoints(points, cells, mayTouchAxis);
    const harmonics = readHarmonics(job, { deck, points, cells, loadable, stations, lastHarmonic });
    return {
      points: points.list,
      cells,
      lastHarmonic,
      stations: [...stations.values()].sort((a, b) => a.id - b.id),
      harmonics,
    };
  };
  if (deck.has([axic ? CCONEAX : CTORDRG])) {
    const model = axic
      ? modelOf(readCones(job, points), [0, 1, 2, 4], true)
      : modelOf(readToroids(job, points), [0, 2, 3, 4, 5], true);
    requireMass(
      job,
      model.cells.some(({ laws }) => laws.mass > 0),
    );
    refuseLostMotions(model, axic ? [0, 1, 2, 4] : [0, 2, 3]);
    deck.refuseUnasked(axic ? 'CCONEAX' : 'CTORDRG');
    return coneStructure(job, model);
  }
  const model = modelOf(readSolids(job, points, axic !== undefined), axic ? [0, 1, 2] : [0, 2], !axic);
  const buckling = plan.eigenproblems.find(({ loaded }) => loaded);
  if (buckling) deck.reader.error('unsupported', 'the buckling of solid rings is not supported', buckling.roots.at);
  requireMass(
    job,
    model.cells.some(({ material }) => material.density > 0),
  );
  refuseLostMotions(model, axic ? [0, 1, 2] : [0, 2]);
  deck.refuseUnasked(axic ? 'CTRIAAX and CTRAPAX' : 'CTRIARG and CTRAPRG');
  return solidStructure(plan, model);
}

function readStations(deck: BulkDeck, { indexes }: Points): Numbered<Station> {
  const stations = new Numbered<Station>('POINTAX or SECTAX');
  for (const card of [...deck.all(POINTAX), ...deck.all(SECTAX)]) {
    const { values } = card;
    const ring = indexes.find(values.rid, card, 'rid') ?? 0;
    const share: Station['share'] = (family, odd) =>
      'phi' in values
        ? shareAt(family, odd, values.phi * DEGREE)
        : values.r * shareBetween(family, odd, values.phi1 * DEGREE, values.phi2 * DEGREE);
    if (indexes.has(values.id)) card.error('duplicate-id', `a RINGAX has the number ${values.id} too`, 'id');
    stations.define(values.id, { id: values.id, ring, share }, card, 'id');
  }
  return stations;
}

function checkPoints({ list }: Points, cells: readonly RingCell[], mayTouchAxis: boolean): void {
  for (const node of new Set(cells.flatMap(({ nodes }) => nodes))) {
    const { id, position, system, card } = list[node];
    const [r, y] = position;
    if (Math.abs(y) > 1e-6 * r || r < 0)
      card.error('bad-geometry', `point ${id} of a ring must lie in the x-z plane, at x of 0 or more`);
    else if (r === 0 && !mayTouchAxis) card.error('bad-geometry', `ring ${id} of a solid needs a radius above 0`, 'r');
    else if (axesAt(system, position).some((axis, k) => distance(axis, AXES[k]) > 1e-6)) {
      card.error('unsupported', `the system of point ${id} must lie along r, φ and z`, 'cd');
    }
  }
}

function readHarmonics({ deck, plan }: Job, around: Surroundings): Map<number, Harmonic[]> {
  const { points, lastHarmonic } = around;
  const supportsOf = readSupports(deck, points, lastHarmonic);
  const settlements = lastHarmonic === undefined ? readSettlements(deck, points) : [];
  const addLoads = readLoadSets<Harmonic & { moved: Set<number> }>(deck, [...readRingLoads(around), ...settlements]);
  const risesOf = readRingTemperatures(around);
  const harmonicsOf = (subcase: Subcase, sine: boolean): Harmonic[] =>
    Array.from({ length: (lastHarmonic ?? 0) + 1 }, (_, n) => {
      const family = { n, sine };
      const supports = supportsOf(subcase.spc, n);
      const forces = new Float64Array(supports.values.length);
      const harmonic: Harmonic = {
        family,
        ...supports,
        forces,
        pressures: [],
        acceleration: [0, 0, 0],
        spin: 0,
        isFromReference: n === 0 && !subcase.initial,
        isLeftOut: sine !== Boolean(subcase.isSine),
      };
      if (!plan.statics.includes(subcase)) return harmonic;
      const loaded = { ...harmonic, rises: risesOf(subcase, family), moved: new Set<number>() };
      addLoads(subcase.load, loaded);
      return { ...loaded, pressures: netPressures(loaded.pressures) };
    });

  const subcases = [...plan.statics, ...plan.eigenproblems.map(({ subcase }) => subcase)];
  const size = subcases.length * ((lastHarmonic ?? 0) + 1) * points.list.length;
  if (size > LIMITS.rows)
    deck.reader.error(
      'limit-exceeded',
      `subcases × harmonics × rings may come to ${LIMITS.rows} at most`,
      subcases[0].at,
    );
  const found = new Map<number, Harmonic[]>();
  for (const subcase of size > LIMITS.rows ? [] : subcases) {
    const { id, isSine, load, temperature, at } = subcase;
    if (lastHarmonic === undefined && isSine !== undefined)
      deck.reader.error('missing-card', 'AXISYMMETRIC needs an AXIC card', at);
    const own = harmonicsOf(subcase, isSine ?? false);
    found.set(id, own);
    if (!plan.statics.includes(subcase)) continue;
    const isPaired = plan.statics.some(
      (other) => !other.isSine !== !isSine && other.load?.id === load?.id && other.temperature?.id === temperature?.id,
    );
    if (
      lastHarmonic !== undefined &&
      !isPaired &&
      plan.chosen === undefined &&
      hasOtherFamily(own, harmonicsOf(subcase, !isSine))
    ) {
      const [kept, lost] = isSine ? ['SINE', 'COSINE'] : ['COSINE', 'SINE'];
      const hint = `add a subcase with AXISYM = ${lost}, and a SUBCOM of the two`;
      deck.reader.warn(
        'simplification',
        `subcase ${id} takes only the ${kept} part of its loads, which have a ${lost} part too`,
        (load ?? temperature)?.at ?? at,
        hint,
      );
    } else if (!own.some(isLoaded) && !isPaired) deck.reader.warn('doubtful-input', `subcase ${id} has no load`, at);
  }
  return found;
}

/** Parts of a load may cancel in the other family, but for round-off. */
function hasOtherFamily(own: readonly Harmonic[], other: readonly Harmonic[]): boolean {
  const sizesOf = (harmonics: readonly Harmonic[]): number[] => {
    const kinds = harmonics.map(({ forces, pressures, acceleration, spin, rises = [] }) => [
      forces,
      pressures.map(({ value }) => value),
      acceleration,
      [spin],
      rises.flat(),
    ]);
    const largest = (values: Iterable<number>): number =>
      [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return kinds[0].map((_, kind) => largest(kinds.map((all) => largest(all[kind]))));
  };
  const kept = sizesOf(own);
  return sizesOf(other).some((size, kind) => size > 1e-6 * kept[kind]);
}
