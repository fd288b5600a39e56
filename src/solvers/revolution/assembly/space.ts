import { memoised, remembered } from '../../../collections/collections.js';
import { AnalysisFailure } from '../../../diagnostics/failure.js';
import type { Family } from '../../../fem/fourier/family.js';
import { Links } from '../../../fem/numbering/links.js';
import { SymmetricPattern } from '../../../numerics/sparse/index.js';
import type { Grid, Piece } from './grid.js';
import { type HarmonicNumbering, type Held, numberingOf } from './numbering.js';

const MOST_ENTRIES = 100_000_000;

/** The unknowns of some families on one grid. A vector has the free ones, family by family, and then the held ones. */
export class Space {
  /** The number of free unknowns, and of all. */
  readonly size: number;
  readonly length: number;
  /** Where each family's free unknowns start, and the last one's end. */
  readonly starts = [0];
  readonly held: (Held & { readonly family: Family })[];
  readonly reach: Float64Array;
  /** By piece: for all families in turn, with the coefficients of one after another. */
  readonly links: readonly Links[];
  /** By family: the coefficients that `gather` has read, and the forces on them that `scatter` will add. */
  readonly fields: readonly Float64Array[];
  readonly forces: readonly Float64Array[];
  private readonly allFields: Float64Array;
  private readonly allForces: Float64Array;
  private madePattern: SymmetricPattern | undefined;

  /** @param further how many unknowns follow the shell's in each family of a harmonic */
  constructor(
    readonly grid: Grid,
    readonly families: readonly Family[],
    further?: (n: number) => number,
  ) {
    const numberings = families.map(({ n }) => numberingOf(grid, n));
    const heldStarts = [0];
    for (const [f, { reach, held }] of numberings.entries()) {
      this.starts.push(this.starts[f] + reach.length + (further?.(families[f].n) ?? 0));
      heldStarts.push(heldStarts[f] + held.length);
    }
    const size = this.starts[families.length];
    this.size = size;
    this.held = numberings.flatMap(({ held }, f) => held.map((item) => ({ ...item, family: families[f] })));
    this.length = size + this.held.length;
    this.reach = new Float64Array(size);
    for (const [f, { reach }] of numberings.entries()) this.reach.set(reach, this.starts[f]);

    const width = grid.coefficients;
    const link = (): Links[] => linksOf(grid, numberings, this.starts, heldStarts);
    // One family's links depend on its numbering and its size alone, so harmonics that are alike share them.
    this.links = families.length === 1 ? remembered(link, linksBySize(numberings[0]))(size) : link();
    this.allFields = new Float64Array(families.length * width);
    this.allForces = new Float64Array(families.length * width);
    this.fields = families.map((_, f) => this.allFields.subarray(f * width, (f + 1) * width));
    this.forces = families.map((_, f) => this.allForces.subarray(f * width, (f + 1) * width));
  }

  /** For a matrix that couples all of the families. */
  get pattern(): SymmetricPattern {
    const isPlain = this.couplings === Space.prototype.couplings;
    this.madePattern ??= isPlain ? patternsByLinks.get(this.links) : undefined;
    if (this.madePattern) return this.madePattern;
    const lists = this.couplings();
    if (lists.reduce((sum, { length }) => sum + length ** 2 / 2, 0) > MOST_ENTRIES) {
      const message = `the matrix would pass the limit of ${MOST_ENTRIES.toLocaleString('en')} entries`;
      throw new AnalysisFailure('limit-exceeded', message, 'ask for fewer harmonics or elements, or a lower ORDER');
    }
    this.madePattern = patternOf(this.grid, this.size, lists);
    if (isPlain) patternsByLinks.set(this.links, this.madePattern);
    return this.madePattern;
  }

  /** The lists of unknowns that are coupled with one another. */
  protected couplings(): Int32Array[] {
    return this.links.map(({ free }) => free);
  }

  /** A vector of all unknowns, which starts with the given free ones. */
  vector(free: ArrayLike<number> = []): Float64Array {
    const vector = new Float64Array(this.length);
    vector.set(free);
    return vector;
  }

  gather(piece: Piece, u: Float64Array): void {
    this.links[piece.index].gather(u, this.allFields);
  }

  /** Adds `forces` to a vector, and clears them for the next piece. */
  scatter(piece: Piece, vector: Float64Array): void {
    this.links[piece.index].scatter(this.allForces, vector);
    this.allForces.fill(0);
  }
}

const linksBySize = memoised((_: HarmonicNumbering) => new Map<number, Links[]>());
const patternsByLinks = new WeakMap<readonly Links[], SymmetricPattern>();

function linksOf(
  grid: Grid,
  numberings: readonly HarmonicNumbering[],
  starts: readonly number[],
  heldStarts: readonly number[],
): Links[] {
  const width = grid.coefficients;
  const size = starts[numberings.length];
  const counts = grid.pieces.map(({ index }) =>
    numberings.reduce((sum, { links }) => sum + links[index].factors.length, 0),
  );
  const links = Links.allocate(counts);
  for (const [index, { coefficients, unknowns, factors, free }] of links.entries()) {
    for (let f = 0, at = 0; f < numberings.length; f++) {
      const own = numberings[f].links[index];
      for (let k = 0; k < own.factors.length; k++, at++) {
        const unknown = own.unknowns[k];
        coefficients[at] = f * width + own.coefficients[k];
        free[at] = unknown < 0 ? -1 : starts[f] + unknown;
        unknowns[at] = unknown < 0 ? size + heldStarts[f] - 1 - unknown : free[at];
        factors[at] = own.factors[k];
      }
    }
  }
  return links;
}

const latest = new WeakMap<Grid, { starts: Int32Array; unknowns: Int32Array; pattern: SymmetricPattern }>();

/**
 * The pattern of pieces that couple these unknowns. From harmonic 2 on it is as a rule that of the harmonic before,
 * and then that one is given, so that its ordering serves again.
 */
function patternOf(grid: Grid, size: number, lists: readonly Int32Array[]): SymmetricPattern {
  const { starts, unknowns } = withoutRepeats(size, lists);
  const known = latest.get(grid);
  if (known?.pattern.size === size && areEqual(known.starts, starts) && areEqual(known.unknowns, unknowns)) {
    return known.pattern;
  }
  const pattern = SymmetricPattern.fromElements(size, starts, unknowns);
  latest.set(grid, { starts, unknowns, pattern });
  return pattern;
}

/** Each list is sorted too, since the order of a pole's links changes with the harmonic. */
function withoutRepeats(size: number, lists: readonly Int32Array[]): { starts: Int32Array; unknowns: Int32Array } {
  const starts = new Int32Array(lists.length + 1);
  const unknowns = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  const seenIn = new Int32Array(size).fill(-1);
  let end = 0;
  for (let e = 0; e < lists.length; e++) {
    const list = lists[e];
    for (let k = 0; k < list.length; k++) {
      if (list[k] < 0 || seenIn[list[k]] === e) continue;
      seenIn[list[k]] = e;
      unknowns[end++] = list[k];
    }
    unknowns.subarray(starts[e], end).sort();
    starts[e + 1] = end;
  }
  return { starts, unknowns: unknowns.subarray(0, end) };
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  return same === a.length && same === b.length;
}
