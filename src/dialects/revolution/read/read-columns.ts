import type { Card } from '../../../cards/fixed/card.js';
import { Checks } from '../../../cards/fixed/checks.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { type Columns, distance, type Joint, line, type Point } from '../../../solvers/revolution/index.js';
import { DEGREE } from '../../shared/cards/materials/read-sections.js';
import { COLUMNS } from '../layouts/seismic.js';
import type { Names } from './names.js';
import { LEAST_SPAN, MOST_SUPPORTS } from './supports.js';

/** The seven end conditions of El-Shafee, Basu, Lee and Gould (1981), as top and bottom. */
const ENDS: readonly (readonly [Joint, Joint])[] = [
  ['fixed', 'fixed'],
  ['paired', 'paired'],
  ['pinned', 'pinned'],
  ['fixed', 'pinned'],
  ['paired', 'pinned'],
  ['pinned', 'fixed'],
  ['pinned', 'paired'],
];
const MOST_MEMBERS = 2000;
/** The share of its bay that a head may take. */
const MOST_OF_BAY = 0.9;

/** Reads the columns, and makes their points and their ids known to the cards that follow. */
export function readColumns(names: Names): Columns[] {
  const onWall = new Set(names.joined);
  return names.deck.all(COLUMNS).flatMap((card) => {
    const columns = readRing(names, card, onWall);
    names.joined.add(card.values.from).add(card.values.to);
    const isTaken = names.meridian.cards.find(({ values }) => values.id === card.values.id);
    const message = `${card.values.id} is also the segment on line ${isTaken?.line}`;
    if (new Checks(names.deck, card, 'duplicate-id').that(!isTaken, 'id', message).ok || !isTaken) {
      names.columns.define(card, 'id', columns?.segment);
    }
    return columns ? [names.from(card, columns)] : [];
  });
}

function readRing(names: Names, card: Card<typeof COLUMNS.fields>, onWall: ReadonlySet<string>): Columns | undefined {
  const { id, count, kind, ends, area, inertia, lateralInertia = inertia, shearArea, give, width } = card.values;
  const { torsion = inertia + lateralInertia } = card.values;
  const [from, to] = [names.meridian.points.find(card, 'from'), names.meridian.points.find(card, 'to')];
  const material = names.materials.find(card, 'material');
  const isPaired = kind === 'V' || kind === 'X';
  const { skew = isPaired ? (kind === 'V' ? 360 : 720) / count : 0 } = card.values;
  const checks = new Checks(names.deck, card)
    .upTo('count', isPaired ? 6 : 3, MOST_MEMBERS)
    .positive('area', 'inertia', 'lateralInertia', 'skew')
    .notNegative('torsion', 'shearArea', 'give', 'width')
    .that(!isPaired || count % 2 === 0, 'count', `${kind} columns come in pairs, so their number is even`)
    .that(ends >= 1 && ends <= ENDS.length, 'ends', `the end condition is ${ends}; it must be from 1 to 7`)
    .that(card.isBlank('skew') || (isPaired && skew <= 120), 'skew', 'only V and X columns have a skew, of up to 120');
  if (!from || !to || !material || !checks.ok) return undefined;
  const isUpright = Math.abs(from.r - to.r) <= 1e-3 * distance(from, to);
  const { ok } = new Checks(names.deck, card, 'bad-geometry')
    .that(distance(from, to) > 0 && from.r > 0 && to.r > 0, 'to', 'columns need two different rings, off the axis')
    .that(onWall.has(from.id) || onWall.has(to.id), 'to', 'neither end of the columns is on a segment')
    .that(kind !== 'VERTICAL' || isUpright, 'kind', 'the two rings differ in radius', 'use INCLINED');
  const heads = [from, to].filter((point) => onWall.has(point.id));
  if (!ok || (width > 0 && !hasRoomForHeads(names, card, heads, isPaired ? count / 2 : count))) return undefined;
  const [top, bottom] = ENDS[ends - 1];
  const segment = { id, from, to, curve: line(from, to), section: { id: '', layers: [], members: [] }, elements: 0 };
  const joints = from.z > to.z ? ([top, bottom] as const) : ([bottom, top] as const);
  const crossSection = { area, inertia, lateralInertia, torsion, shearArea };
  return { segment, material, count, skew: skew * DEGREE, joints, ...crossSection, give, width };
}

function hasRoomForHeads(
  names: Names,
  card: Card<typeof COLUMNS.fields>,
  ends: readonly Point[],
  count: number,
): boolean {
  const { width } = card.values;
  const radii = ends.map(({ r }) => r);
  const least = LEAST_SPAN * DEGREE * Math.max(...radii);
  const most = (MOST_OF_BAY * 2 * Math.PI * Math.min(...radii)) / count;
  const range = `the width is ${width}; on this ring it must lie between ${inBrief(least)} and ${inBrief(most)}`;
  return new Checks(names.deck, card)
    .that(count <= MOST_SUPPORTS, 'width', `columns with a width may have ${MOST_SUPPORTS} heads at the most`)
    .that(width >= least && width <= most, 'width', range, 'the width is a length')
    .that(card.isBlank('skew'), 'skew', 'columns with a width meet in pairs at both ends, so leave the skew blank').ok;
}
