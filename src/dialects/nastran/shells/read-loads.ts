/** The loads on shells. */

import type { Entry, Located } from '../../../cards/bulk/entry.js';
import { isInteger, realOf } from '../../../cards/bulk/numbers.js';
import { interpolate } from '../../../fem/cells/cell.js';
import { quadrilateral } from '../../../fem/cells/quadrilateral.js';
import { LINEAR_TRIANGLE } from '../../../fem/cells/triangle.js';
import {
  add,
  addAt,
  cross,
  mean,
  minus,
  norm,
  scaled,
  unit,
  type Vec,
  weighted,
  ZERO,
} from '../../../numerics/space-vectors.js';
import { GRAV, LOADS_ACROSS, LOADS_ALONG, PLOAD, PLOAD2, PLOAD4, POINT_LOADS, RFORCE } from '../layouts/conditions.js';
import { accelerationOf, spinOf } from '../read/body-loads.js';
import type { BulkDeck, Numbered } from '../read/bulk-deck.js';
import type { Points } from '../read/points.js';
import type { Contribution } from '../read/sets.js';
import { axesAt } from '../read/systems.js';
import { inRows } from './mesh.js';
import type { Loading, Plate } from './model.js';
import { areaVector } from './read-plates.js';

export interface Surroundings {
  readonly deck: BulkDeck;
  readonly points: Points;
  readonly plates: readonly Plate[];
  /** The places of the plates in their list. */
  readonly indexes: Numbered<number>;
}

type Load = Contribution<Loading>;

export function readShellLoads(around: Surroundings): Load[] {
  const { deck, indexes } = around;
  const even = deck.groups(PLOAD2).map((cards) => {
    const { sid, p } = cards[0].values;
    return pressure(around, sid, indexes.listed(cards, 'eid'), [p, p, p, p]);
  });
  return [
    ...nodalLoads(around),
    ...even,
    ...deck.all(PLOAD4).flatMap((card) => facePressure(around, card)),
    ...bodyLoads(around),
  ];
}

function nodalLoads({ deck, points, plates }: Surroundings): Load[] {
  const used = new Set(plates.flatMap(({ nodes }) => nodes));
  type Naming<Field extends string> = Located & { values: { sid: number } & Partial<Record<Field, number>> };
  const placeOf = <Field extends string>(card: Naming<Field>, field: Field): Vec =>
    points.list[points.indexes.find(card.values[field] ?? 0, card, field) ?? -1]?.position ?? ZERO;
  const loadAt = <Field extends string>(card: Naming<Field>, field: Field, vector: Vec): Load[] => {
    const node = points.indexes.find(card.values[field] ?? 0, card, field);
    if (node === undefined) return [];
    if (!used.has(node))
      card.error('unknown-id', `point ${points.list[node].id} belongs to no element, so its load would be lost`, field);
    return [
      {
        sid: card.values.sid,
        add: ({ forces }, factor) => addAt(forces, 2 * node + Number(card.name.startsWith('MOM')), vector, factor),
      },
    ];
  };
  const directed = (card: Naming<'g'> & { values: { f: number } }, line: Vec): Load[] => {
    if (norm(line) === 0) card.error('bad-geometry', 'these points give no direction', 'g1');
    return loadAt(card, 'g', scaled(unit(line), card.values.f));
  };
  return [
    ...deck.all(...POINT_LOADS).flatMap((card) => {
      const { g, cid, f, n1, n2, n3 } = card.values;
      const axes = axesAt(points.system(cid, card, 'cid'), points.list[points.indexes.get(g) ?? -1]?.position ?? ZERO);
      return loadAt(card, 'g', scaled(weighted(axes, [n1, n2, n3]), f));
    }),
    ...deck.all(...LOADS_ALONG).flatMap((card) => directed(card, minus(placeOf(card, 'g2'), placeOf(card, 'g1')))),
    ...deck
      .all(...LOADS_ACROSS)
      .flatMap((card) =>
        directed(
          card,
          cross(minus(placeOf(card, 'g2'), placeOf(card, 'g1')), minus(placeOf(card, 'g4'), placeOf(card, 'g3'))),
        ),
      ),
    ...deck.all(PLOAD).flatMap((card) => {
      const fields = (['g1', 'g2', 'g3', 'g4'] as const).slice(0, card.values.g4 ? 4 : 3);
      const corners = fields.map((field) => placeOf(card, field));
      // A quadrilateral is four triangles at half the pressure, of which each corner is in all but the one across from it.
      const shareOf = (k: number): Vec =>
        corners.length === 3
          ? areaVector(corners)
          : add(areaVector(corners), areaVector([1, 2, 3].map((step) => corners[(k + step) % 4])), -0.5);
      return fields.flatMap((field, k) => loadAt(card, field, scaled(shareOf(k), card.values.p / 3)));
    }),
  ];
}

function pressure(
  { plates }: Surroundings,
  sid: number,
  elements: readonly number[],
  corners: readonly number[],
): Load {
  return {
    sid,
    add({ pressures }, factor) {
      for (const e of elements)
        pressures[e] = plates[e].nodes.map((_, k) => (pressures[e]?.[k] ?? 0) + factor * corners[k]);
    },
  };
}

function facePressure(around: Surroundings, card: Entry<typeof PLOAD4.fields>): Load[] {
  const { points, plates, indexes } = around;
  const { sid, eid, p1, p2, p3, p4, thru, last, cid, n1, n2, n3 } = card.values;
  const [element, typed] = isInteger(eid) ? [eid, p1] : [p1, eid];
  const first = realOf(typed || '0');
  if (!isInteger(element) || first === undefined) {
    card.error('bad-number', 'PLOAD4 needs an element and then a pressure', 'eid');
    return [];
  }
  if ((thru === '') !== (last === undefined))
    card.error('missing-field', 'THRU and the last element go together', 'thru');
  const elements =
    last === undefined
      ? [indexes.find(Number(element), card, 'eid') ?? []].flat()
      : indexes.within(Number(element), last, card, 'last');
  const corners = [first, p2 ?? first, p3 ?? first, p4 ?? first];
  if (norm([n1, n2, n3]) === 0) return [pressure(around, sid, elements, corners)];
  const system = points.system(cid, card, 'cid');
  const add: Load['add'] = ({ tractions, forces }, factor) => {
    for (const e of elements) {
      const { nodes } = plates[e];
      const direction = weighted(axesAt(system, centreOf(plates[e], points)), unit([n1, n2, n3]));
      const own = corners.slice(0, nodes.length);
      if (own.every((value) => value === first)) addAt(tractions, e, direction, factor * first);
      else {
        const shares = cornerShares(
          nodes.map((node) => points.list[node].position),
          own,
        );
        for (const [k, node] of nodes.entries()) addAt(forces, 2 * node, direction, factor * shares[k]);
      }
    }
  };
  return [{ sid, add }];
}

/** The forces at an element's corners that do the work of a load with these intensities there. */
function cornerShares(corners: readonly Vec[], intensities: readonly number[]): number[] {
  const places = inRows(corners);
  const values = Float64Array.from(inRows(intensities));
  const shares = corners.map(() => 0);
  for (const { N, dXi, dEta, weight } of (corners.length === 3 ? LINEAR_TRIANGLE : quadrilateral(1)).rule) {
    const area = weight * norm(cross(weighted(places, [...dXi]), weighted(places, [...dEta])));
    for (const k of shares.keys()) shares[k] += area * N[k] * interpolate(N, values);
  }
  return inRows(shares);
}

function centreOf({ nodes }: Plate, { list }: Points): Vec {
  return mean(nodes.map((node) => list[node].position));
}

function bodyLoads({ deck, points, plates }: Surroundings): Load[] {
  const weights = deck.all(GRAV).map((card): Load => {
    const gravity = accelerationOf(card, points);
    return {
      sid: card.values.sid,
      add(loading, factor) {
        loading.gravity = add(loading.gravity, gravity, factor);
      },
    };
  });
  const spins = deck.all(RFORCE).map((card): Load => {
    const { centre, speed } = spinOf(card, points);
    return {
      sid: card.values.sid,
      add({ tractions }, factor) {
        for (const [e, plate] of plates.entries()) {
          const outward = cross(cross(speed, minus(centreOf(plate, points), centre)), speed);
          addAt(tractions, e, outward, factor * plate.wall.section.wall.mass[0]);
        }
      },
    };
  });
  return [...weights, ...spins];
}
