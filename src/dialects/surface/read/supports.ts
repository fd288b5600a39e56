import type { Card } from '../../../cards/fixed/card.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import { AXES, across, cross, dot, norm, unit, type Vec } from '../../../solvers/surface/geometry/vector.js';
import type { Mirror } from '../../../solvers/surface/mesh/finish.js';
import type { Mesh } from '../../../solvers/surface/mesh/mesh.js';
import { nodesWhere } from '../../../solvers/surface/mesh/select.js';
import type { Constraint } from '../../../solvers/surface/model/shell.js';
import { type Axes, axesOfStation } from '../../../solvers/surface/results/station-axes.js';
import { DEGREE } from '../../shared/walls/read-sections.js';
import { DIRECTIONS, FIX, SETTLE, SYMMETRY } from '../layouts/conditions.js';
import type { Place, Places } from './places.js';
import { type Candidates, wallsAtNodes, warnOfWalls } from './wall-axes.js';

interface Support {
  readonly words: readonly string[];
  readonly value: number;
  readonly source: string;
}

/** The cosines beyond which two directions are one: exact ones, and those that are projected on a given mesh. */
const PARALLEL = Math.cos(1e-3);
const STRAYING = Math.cos(15 * DEGREE);

const WORDS: Readonly<Record<string, string[]>> = { CLAMPED: DIRECTIONS.slice(0, 6), PINNED: DIRECTIONS.slice(0, 3) };

export function mirrorOf({ values: { plane, at } }: Card<typeof SYMMETRY.fields>): Mirror {
  if (plane !== 'THETA') {
    const normal = AXES['XYZ'.indexOf(plane)];
    return { normal, contains: (position, tolerance) => Math.abs(dot(position, normal) - at) <= tolerance };
  }
  const normal: Vec = [-Math.sin(at * DEGREE), Math.cos(at * DEGREE), 0];
  return { normal, contains: (position, tolerance) => Math.abs(dot(position, normal)) <= tolerance };
}

/** The source of its constraints. */
export function planeName({ values: { plane, at } }: Card<typeof SYMMETRY.fields>): string {
  return `${plane} = ${at}`;
}

/** Settlements come first, so that they win over a FIX of the same direction. */
export function readConstraints(
  deck: KeyedDeck,
  places: Places,
  mesh: Mesh | undefined,
  drills: boolean,
): Constraint[] {
  const settled = new Map<number, { constraint: Constraint; line: number }[]>();
  const settlements = deck.all(SETTLE).flatMap((card) => {
    const { place: source, direction: word, value } = card.values;
    const place = places.find(card, 'place');
    if (!mesh || !place) return [];
    const constraints = constraintsOf(deck, card, mesh, place, { words: [word], value, source });
    const rivals = constraints.flatMap((constraint) => {
      const earlier = settled.get(constraint.node) ?? [];
      settled.set(constraint.node, [...earlier, { constraint, line: card.line }]);
      return earlier.filter((other) => contradict(constraint, other.constraint));
    });
    if (rivals.length > 0) {
      const message = `line ${rivals[0].line} moves a node of this place by another amount`;
      deck.reader.error('conflicting-cards', message, card.at('value'));
    }
    if (
      !drills &&
      value !== 0 &&
      constraints.some(({ node, turns, direction }) => turns && isDrilling(mesh, node, direction, 0.98))
    ) {
      const hint = 'move the nodes instead, or use ELEMENT QCS1';
      deck.reader.error(
        'conflicting-cards',
        'a smooth shell has no rotation about its normal',
        card.at('direction'),
        hint,
      );
    }
    return constraints;
  });
  const fixed = deck.all(FIX).flatMap((card) => {
    const { place: source, ...fields } = card.values;
    const place = places.find(card, 'place');
    if (!mesh || !place) return [];
    const words = Object.values(fields).flatMap((word) => (word ? (WORDS[word] ?? [word]) : []));
    const constraints = constraintsOf(deck, card, mesh, place, { words, value: 0, source });
    if (!drills && constraints.every((constraint) => isIdle(mesh, constraint))) {
      const hint = 'to stop the wall from spinning, hold a second node in its plane';
      deck.reader.warnUnused(card.at(), 'this FIX', 'since a smooth shell has no rotation about its normal', hint);
    }
    return constraints;
  });
  return [
    ...settlements,
    ...fixed,
    ...(mesh ? deck.sound(SYMMETRY).flatMap((card) => mirrored(deck, card, mesh)) : []),
  ];
}

function constraintsOf(deck: KeyedDeck, card: Card, mesh: Mesh, place: Place, support: Support): Constraint[] {
  const { words, value, source } = support;
  const walls = words.every(isGlobal) ? [] : wallsAtNodes(mesh, place);
  const doubtful = walls.find((candidates) => differ(mesh, candidates, support));
  if (doubtful) warnOfWalls(deck, card, mesh, doubtful);
  return words.flatMap((word) => {
    const held = isGlobal(word)
      ? place.nodes.map((node) => ({ node, direction: directionOf(mesh, 0, word) }))
      : distinctDirections(mesh, walls, word, value !== 0);
    return held.map((own) => ({ ...own, turns: word[0] === 'R', value, source }));
  });
}

function isGlobal(word: string): boolean {
  return 'XYZ'.includes(word[1]);
}

function directionOf(mesh: Mesh, station: number, word: string): Vec {
  if (isGlobal(word)) return AXES['XYZ'.indexOf(word[1])];
  return axesOfStation(mesh, station)[word[1].toLowerCase() as keyof Axes];
}

/** In a given mesh, neighbours' axes s and t stray a little, and to hold both would hold the node in a second way. */
function distinctDirections(
  mesh: Mesh,
  walls: readonly Candidates[],
  word: string,
  isSigned: boolean,
): { node: number; direction: Vec }[] {
  const taken = new Map<number, { direction: Vec; strays: boolean }[]>();
  return walls.flatMap(([station]) => {
    const { node, part } = mesh.stations[station];
    const direction = directionOf(mesh, station, word);
    const strays = word[1] !== 'N' && !mesh.parts[part].exact;
    const earlier = taken.get(node) ?? [];
    const isKnown = earlier.some((other) => {
      const cosine = dot(direction, other.direction);
      return (isSigned ? cosine : Math.abs(cosine)) > (strays || other.strays ? STRAYING : PARALLEL);
    });
    if (isKnown) return [];
    taken.set(node, [...earlier, { direction, strays }]);
    return [{ node, direction }];
  });
}

/** Whether another wall's axes would hold the node in a way that the first wall's do not. */
function differ(mesh: Mesh, [first, ...others]: Candidates, { words, value }: Support): boolean {
  return others.some((other) =>
    words.some((word) => {
      const direction = directionOf(mesh, other, word);
      if (value !== 0) return dot(direction, directionOf(mesh, first, word)) < STRAYING;
      const held = words.filter((own) => own[0] === word[0]).map((own) => directionOf(mesh, first, own));
      const basis: Vec[] = [];
      for (const own of held) {
        const fresh = basis.reduce(across, own);
        if (norm(fresh) > 1e-3) basis.push(unit(fresh));
      }
      return norm(basis.reduce(across, direction)) ** 2 > 1 - STRAYING ** 2;
    }),
  );
}

function contradict(a: Constraint, b: Constraint): boolean {
  const cosine = dot(a.direction, b.direction);
  return a.turns === b.turns && Math.abs(cosine) > PARALLEL && a.value !== Math.sign(cosine) * b.value;
}

function isIdle(mesh: Mesh, { node, turns, direction }: Constraint): boolean {
  return turns && isDrilling(mesh, node, direction, Math.cos(10 * DEGREE));
}

/** Whether this unit vector has more than a share of its length along the normal of a node that is no fold. */
export function isDrilling({ folded, normals }: Mesh, node: number, [x, y, z]: Vec, share: number): boolean {
  return (
    !folded[node] && Math.abs(x * normals[3 * node] + y * normals[3 * node + 1] + z * normals[3 * node + 2]) > share
  );
}

function mirrored(deck: KeyedDeck, card: Card<typeof SYMMETRY.fields>, mesh: Mesh): Constraint[] {
  const { plane, kind } = card.values;
  const { normal, contains } = mirrorOf(card);
  const nodes = nodesWhere(mesh, contains);
  const source = planeName(card);
  if (nodes.length === 0) deck.reader.error('bad-geometry', `no node lies on the plane ${source}`, card.at('at'));
  const first = plane === 'Z' ? AXES[0] : AXES[2];
  const isAnti = kind === 'ANTI';
  return nodes.flatMap((node) =>
    [normal, first, cross(normal, first)].map((direction, k) => ({
      node,
      turns: k > 0 !== isAnti,
      direction,
      value: 0,
      source,
    })),
  );
}
