/** Where a solver must cut a path so that its samples cannot miss anything in a formula. No dialect is known here. */
import { branchOf, breaksOf } from './breaks.js';
import { type Call, callsIn, type Expression } from './expression.js';
import { canBeNarrow, type Narrow, narrowsOf } from './narrows.js';
import type { Path } from './path.js';

export interface Features {
  /** Jumps and kinks, rising, between the ends. */
  readonly breaks: readonly number[];
  readonly narrows: readonly Narrow[];
  /** A place near which the formula varies too finely for the search, so that a part of it may be missed. */
  readonly doubt?: number;
}

const rising = (places: readonly number[]): number[] => [...new Set(places)].sort((a, b) => a - b);

export function featuresOf(formula: Expression, path: Path): Features {
  const survey = new PathSurvey(path);
  const nodes = [...new Set(callsIn(formula))];
  const narrows = nodes.flatMap((node) => survey.narrowsOf(node));
  return { breaks: survey.breaksWithin(formula), narrows, doubt: survey.doubt };
}

/** The breaks, and the ends and crests of narrow features. */
export function marksOf({ breaks, narrows }: Features): number[] {
  return rising([...breaks, ...narrows.flatMap(({ from, to, turns }) => [from, ...turns, to])]);
}

/** The marks for a solver that samples the ends of its pieces, and grades its steps towards a pole by itself. */
export function cutsOf({ breaks, narrows }: Features): number[] {
  return marksOf({ breaks, narrows: narrows.filter(({ isAtEnd }) => !isAtEnd) });
}

/** Searches the calls of a formula along one path, each once. */
export class PathSurvey {
  doubt?: number;
  private readonly breaks = new Map<Call, number[]>();

  constructor(private readonly path: Path) {}

  /** Those that the call itself makes. */
  breaksOf(node: Call): number[] {
    const known = this.breaks.get(node);
    const branch = known ? undefined : branchOf(node);
    if (branch === undefined) return known ?? [];
    const { places, doubt } = breaksOf(branch, this.path);
    const inner = rising(places).filter((place) => place > this.path.from && place < this.path.to);
    this.doubt ??= doubt;
    this.breaks.set(node, inner);
    return inner;
  }

  breaksWithin(formula: Expression): number[] {
    return rising([...new Set(callsIn(formula))].flatMap((node) => this.breaksOf(node)));
  }

  narrowsOf(node: Call): Narrow[] {
    if (!canBeNarrow(node)) return [];
    const { narrows, doubt } = narrowsOf(node, this.path, this.breaksWithin(node));
    this.doubt ??= doubt;
    return narrows;
  }
}
