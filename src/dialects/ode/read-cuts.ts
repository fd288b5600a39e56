import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { cutsOf, type Features } from '../../formulas/features.js';
import type { LinearOde } from '../../solvers/ode/index.js';
import type { Law, Laws } from '../shared/cards/laws/laws.js';
import { EQUATION } from './layouts.js';
import type { System } from './read-equations.js';

type Domain = Pick<LinearOde, 'from' | 'to' | 'wholeLine'>;

interface Search {
  readonly cuts: readonly number[];
  readonly doubt?: number;
}

/** The whole line is searched out to this power of 4 times the length of its map. */
const RINGS = 12;
/** Waves that die out slowly are too many to search beyond these lengths, but the series shows them in its estimate. */
const NEAR = 64;
/** A tail that changes by less than this needs no search. */
const LEVEL = 1e-100;

const pathOf = (from: number, to: number) => ({ from, to, at: (x: number) => [x] });

/** The places at which the equations' data jump, kink or peak narrowly. */
export function readCuts(deck: KeyedDeck, laws: Laws, { equations }: System, domain: Domain): number[] {
  const { from, to, wholeLine } = domain;
  const cuts = equations.flatMap(({ terms, load }, k) => {
    const varying = [...terms.map(({ factor }) => factor), load].filter(({ constant }) => constant === undefined);
    const found = varying.map((law) => (wholeLine ? onWholeLine(law, wholeLine) : onInterval(law, from, to)));
    const x = found.find(({ doubt }) => doubt !== undefined)?.doubt;
    if (x !== undefined) laws.warnUnresolved(deck.all(EQUATION)[k].at(), { x });
    return found.flatMap(({ cuts }) => cuts);
  });
  return [...new Set(cuts)].sort((a, b) => a - b);
}

function onInterval(law: Law, from: number, to: number): Search {
  const features = law.featuresAlong(pathOf(from, to));
  return { cuts: cutsOf(features), doubt: features.doubt };
}

/** In ranges that widen with their distance from the centre. They overlap, so that no jump falls on a seam. */
function onWholeLine(law: Law, { centre, length }: NonNullable<Domain['wholeLine']>): Search {
  if (!(length > 0)) return { cuts: [] };
  const found: Features[] = [law.featuresAlong(pathOf(centre - 4 * length, centre + 4 * length))];
  for (const side of [-1, 1]) {
    for (let ring = 1; ring < RINGS; ring++) {
      const ends = [0.9, 4].map((reach) => centre + side * reach * length * 4 ** ring);
      const path = pathOf(Math.min(...ends), Math.max(...ends));
      if (law.isLevelAlong(path, LEVEL)) continue;
      const features = law.featuresAlong(path);
      found.push(features);
      if (features.doubt !== undefined) break;
    }
  }
  const doubts = found.flatMap(({ doubt }) => doubt ?? []);
  return { cuts: found.flatMap(cutsOf), doubt: doubts.find((x) => Math.abs(x - centre) < NEAR * length) };
}
