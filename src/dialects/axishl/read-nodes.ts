import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { inBrief } from '../../diagnostics/numbers.js';
import { type ConeNode, ROTATION, UR } from '../../solvers/cones/index.js';
import type { Count } from '../shared/legacy/counts.js';
import { readNumbered } from '../shared/legacy/read-numbered.js';
import { beginsElements, leadingNumber, looksLikeTitle } from './card-shapes.js';
import { NODE } from './layouts.js';

type NodeCard = Card<typeof NODE.fields>;

export interface DeckNode extends ConeNode {
  readonly code: number;
  /** The line of its card, or of the card that closes its series. */
  readonly line: number;
}

type Point = Pick<ConeNode, 'r' | 'z'>;

/** A radius below this share of the largest is a zero that has been computed. */
const ON_AXIS = 1e-12;
/** What rounded figures may do to a curvature: a share of it, and an angle over the chord. */
const CURVATURE_SHARE = 0.01;
const CURVATURE_ANGLE = 1e-3;

const FREE = { code: 0, held: [false, false, false], given: [0, 0, 0] };

/** The nodes, or none if their numbers are at fault; undefined if the deck ends. A faulty card's place is NaN. */
export function readNodes(reader: CardReader, count: Count): DeckNode[] | undefined {
  const cards: NodeCard[] = [];
  const take = (card: NodeCard): number => cards.push(card);
  const outcome = readNumbered(reader, {
    layout: NODE,
    key: 'node',
    count,
    isNext: ({ text }, last) => beginsElements(text, last) || looksLikeTitle(text),
    isOwn: ({ text }, last) =>
      leadingNumber(text) >= last && !beginsElements(text, last) && last > 1 && !looksLikeTitle(text),
    take,
    takeStray: take,
  });
  if (outcome === 'lost') return undefined;
  const largest = cards.reduce((most, { values }) => Math.max(most, values.r), 0);
  const punched = cards.map((card) => nodeOf(reader, card, ON_AXIS * largest));
  if (outcome === 'disordered') return [];
  const nodes: DeckNode[] = [];
  for (const [index, node] of punched.entries()) {
    const card = cards[index];
    const steps = card.values.node - nodes.length;
    if (steps > 1) {
      warnOfOpeningFields(reader, cards, index);
      const pointAt = curveBetween(reader, card, punched[index - 1], node);
      const like = card.values.copy === 1 ? node : { ...node, ...FREE };
      for (let k = 1; k < steps; k++) nodes.push({ ...like, ...pointAt(k / steps) });
    }
    nodes.push(node);
  }
  return nodes;
}

/** The curvature and the flag belong on the card that closes a gap, and are easily put on the one that opens it. */
function warnOfOpeningFields(reader: CardReader, cards: readonly NodeCard[], closing: number): void {
  const opening = cards[closing - 1];
  const closesGap = closing > 1 && opening.values.node > cards[closing - 2].values.node + 1;
  for (const field of closesGap ? [] : (['curvature', 'copy'] as const)) {
    if (opening.values[field] === 0 || cards[closing].values[field] !== 0) continue;
    const why = `here, since no nodes are generated before node ${opening.values.node}`;
    const hint = `for those after it, put it on node ${cards[closing].values.node}`;
    reader.warnUnused(opening.at(field), field, why, hint);
  }
}

function nodeOf(reader: CardReader, card: NodeCard, onAxis: number): DeckNode {
  const { r, z, code, U, V, W } = card.values;
  const spoiled = { ...FREE, r: Number.NaN, z: Number.NaN, line: card.line };
  if (card.faulty) return spoiled;
  const isCode = /^[01]{1,3}$/.test(String(code));
  const hint = 'expected three digits in columns 28-30, each 0 or 1, for the axial, radial and rotational motion';
  new Checks(reader, card).that(isCode, 'code', `the code is ${code}`, hint).within('copy', 0, 1);
  if (!new Checks(reader, card, 'bad-geometry').that(r >= -onAxis, 'r', `r is ${r}; it cannot be negative`).ok)
    return spoiled;
  const [axial, radial, turning] = Array.from(String(code).padStart(3, '0'), (digit) => digit === '1');
  const node = { r: r > onAxis ? r : 0, z, code, held: [radial, axial, turning], given: [V, U, W], line: card.line };
  if (node.r === 0 && isCode) checkPole(reader, card, node);
  return node;
}

function checkPole(reader: CardReader, card: NodeCard, { held, given }: ConeNode): void {
  for (const [direction, field, motion, load] of [
    [UR, 'V', 'move radially', 'radial force'],
    [ROTATION, 'W', 'rotate', 'moment'],
  ] as const) {
    if (given[direction] === 0) continue;
    const pole = `node ${card.values.node} is on the axis and cannot ${motion}`;
    if (held[direction]) reader.error('conflicting-cards', pole, card.at(field), 'expected 0');
    else if (card.values.copy !== 1)
      reader.warn('doubtful-input', `${pole}, so its ${load} does nothing`, card.at(field));
  }
}

/** The line or arc that a closing card asks for, as a function of the fraction of its length. */
function curveBetween(reader: CardReader, card: NodeCard, from: Point, to: Point): (fraction: number) => Point {
  const between = (a: number, b: number, fraction: number): number => a + fraction * (b - a);
  const asked = Math.abs(card.values.curvature);
  const chord = Math.hypot(to.r - from.r, to.z - from.z);
  if (!(asked * chord > CURVATURE_ANGLE ** 2)) {
    return (fraction) => ({ r: between(from.r, to.r, fraction), z: between(from.z, to.z, fraction) });
  }
  // Two points fix a circle that is centred on the axis. The curvature only has to agree with it.
  const centre = (from.z + to.z + ((to.r - from.r) * (to.r + from.r)) / (to.z - from.z)) / 2;
  const radius = Math.hypot(from.r, from.z - centre);
  if (radius === Infinity || Math.abs(asked - 1 / radius) > CURVATURE_SHARE / radius + CURVATURE_ANGLE / chord) {
    const message = `no circle of curvature ${asked} that is centred on the axis joins this node to the card before`;
    const fitting = `the one that joins them has curvature ${inBrief(1 / radius)}`;
    reader.error('bad-geometry', message, card.at('curvature'), `${fitting}; for any other curve, give every node`);
    return () => ({ r: Number.NaN, z: Number.NaN });
  }
  const [first, last] = [from, to].map(({ r, z }) => Math.atan2(r, z - centre));
  return (fraction) => {
    const angle = between(first, last, fraction);
    return { r: radius * Math.sin(angle), z: centre + radius * Math.cos(angle) };
  };
}
