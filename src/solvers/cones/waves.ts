/**
 * A rough factor at which an axisymmetric state would buckle into waves round the ring. Each stretch of the meridian
 * is taken as a hinged shallow panel under its mean forces, with the buckle sin(as) cos(bx) (Donnell 1934). That
 * gives the classical loads of spheres, cylinders and rings, and elsewhere only a guide.
 */
import { type ConeModel, UR, UZ } from './model.js';

export interface Waves {
  /** On the membrane forces of the state. */
  readonly factor: number;
  /** In the middle of the buckle. */
  readonly cone: number;
}

/** A cone in its deformed place. `slope` is the angle of its chord, going the way of its run. */
interface Piece {
  readonly cone: number;
  readonly length: number;
  readonly r: number;
  readonly slope: number;
}

/** Cones that follow each other with no support, branch or fold between them. */
interface Run {
  readonly pieces: readonly Piece[];
  /** Whether the first and the last end can move with the buckle. */
  readonly loose: readonly [boolean, boolean];
}

const FOLD = 0.5;
const SAMPLES = 32;
const GROWTH = 1.25;
/** Shell theory has no wave shorter than this many thicknesses. */
const SHORTEST_WAVE = 3;

/** @param ns by cone, as `nt` is */
export function weakestWaves(model: ConeModel, motion: Float64Array, ns: Float64Array, nt: Float64Array): Waves {
  let weakest: Waves = { factor: Infinity, cone: 0 };
  for (const { pieces, loose } of runsOf(model, motion)) {
    const total = pieces.reduce((sum, { length }) => sum + length, 0);
    const samples = evenSamples(pieces, total);
    for (let size = SAMPLES; size >= 1; size = Math.floor(size / GROWTH)) {
      for (let from = 0; from + size <= SAMPLES; from += Math.ceil(size / 4)) {
        const looseEnds = (from === 0 && loose[0] ? 1 : 0) + (from + size === SAMPLES && loose[1] ? 1 : 0);
        const along = ((1 - looseEnds / 2) * Math.PI * SAMPLES) / (size * total);
        const found = panelWaves(model, samples.slice(from, from + size), along, size === 1, ns, nt);
        if (found.factor < weakest.factor) weakest = found;
      }
    }
  }
  return weakest;
}

type CurvedPiece = Piece & { readonly curvature: number };

function evenSamples(pieces: readonly Piece[], total: number): CurvedPiece[] {
  let index = 0;
  let reached = pieces[0].length;
  return Array.from({ length: SAMPLES }, (_, k) => {
    while (reached < ((k + 0.5) * total) / SAMPLES && index + 1 < pieces.length) reached += pieces[++index].length;
    const piece = pieces[index];
    const before = pieces[index - 1] ?? piece;
    const after = pieces[index + 1] ?? piece;
    const reachTo = (other: Piece): number => (other === piece ? 0 : (other.length + piece.length) / 2);
    const arc = reachTo(before) + reachTo(after);
    return { ...piece, curvature: arc > 0 ? turn(before.slope, after.slope) / arc : 0 };
  });
}

/** @param a the wave number along the meridian; with `orShorter`, the least one */
function panelWaves(
  { cones }: ConeModel,
  samples: readonly CurvedPiece[],
  a: number,
  orShorter: boolean,
  ns: Float64Array,
  nt: Float64Array,
): Waves {
  const { cone, r: radius } = samples[samples.length >> 1];
  const best = { factor: Infinity, cone };
  if (samples.every((sample) => ns[sample.cone] >= 0 && nt[sample.cone] >= 0)) return best;
  const most = Math.PI / (SHORTEST_WAVE * cones[cone].wall.t);
  // Longer waves round the ring than along the meridian are nearly axisymmetric, and the path itself finds those.
  for (let n = Math.max(2, Math.ceil(a * radius)); n <= most * radius; n = Math.ceil(n * GROWTH)) {
    const b = n / radius;
    for (let along = a; along <= b; along *= orShorter && a > 0 ? GROWTH : Infinity) {
      let stiffness = 0;
      let work = 0;
      for (const { cone: e, r, slope, curvature } of samples) {
        const { bending, stretching } = cones[e].wall;
        const twisting = Math.min(bending.ss, bending.tt);
        const arch = ((Math.sin(slope) / r) * along ** 2 + curvature * b ** 2) / (along ** 2 + b ** 2);
        stiffness += bending.ss * along ** 4 + 2 * twisting * (along * b) ** 2 + bending.tt * b ** 4;
        stiffness += (stretching.ss - stretching.st ** 2 / stretching.tt) * arch ** 2;
        work -= ns[e] * along ** 2 + nt[e] * b ** 2;
      }
      // The last term mends shallow theory for few waves, so that a ring has its n² − 1.
      const factor = (stiffness / work) * (1 - 1 / n ** 2);
      if (work > 0) best.factor = Math.min(best.factor, factor);
    }
  }
  return best;
}

function turn(from: number, to: number): number {
  return Math.atan2(Math.sin(to - from), Math.cos(to - from));
}

function runsOf({ nodes, cones }: ConeModel, motion: Float64Array): Run[] {
  const users: number[][] = nodes.map(() => []);
  for (const [e, { i, j }] of cones.entries()) for (const node of [i, j]) users[node].push(e);
  const other = (e: number, node: number): number => cones[e].i + cones[e].j - node;
  const pieceOf = (e: number, from: number): Piece => {
    const to = other(e, from);
    const dr = nodes[to].r + motion[3 * to + UR] - nodes[from].r - motion[3 * from + UR];
    const dz = nodes[to].z + motion[3 * to + UZ] - nodes[from].z - motion[3 * from + UZ];
    return { cone: e, length: Math.hypot(dr, dz), r: (nodes[from].r + nodes[to].r) / 2, slope: Math.atan2(dz, dr) };
  };
  const isBraced = (node: number, slope: number): boolean =>
    nodes[node].r === 0 || nodes[node].held[Math.abs(Math.sin(slope)) > 0.5 ? UR : UZ];
  const endsRun = (node: number): boolean => {
    if (users[node].length !== 2) return true;
    const [back, on] = users[node].map((e) => pieceOf(e, node).slope);
    return isBraced(node, on) || Math.abs(turn(back + Math.PI, on)) > FOLD;
  };
  const isLoose = (node: number, { slope }: Piece): boolean => users[node].length === 1 && !isBraced(node, slope);

  const taken = new Uint8Array(cones.length);
  const runs: Run[] = [];
  // A closed meridian may have no end, so every node is tried after the ends.
  for (const start of [...[...nodes.keys()].filter(endsRun), ...nodes.keys()]) {
    for (const first of users[start]) {
      const pieces: Piece[] = [];
      let node = start;
      for (let e = first; !taken[e]; e = users[node][0] + users[node][1] - e) {
        taken[e] = 1;
        pieces.push(pieceOf(e, node));
        node = other(e, node);
        if (endsRun(node)) break;
      }
      if (pieces.length > 0)
        runs.push({ pieces, loose: [isLoose(start, pieces[0]), isLoose(node, pieces[pieces.length - 1])] });
    }
  }
  return runs;
}
