import { AnalysisFailure } from './failure.js';
import { rounded } from './numbers.js';

/** Loads that are in place before an analysis begins, and under which the shell must be stable. */
export type Standing = 'held' | 'preload';

const WORDING = {
  held: {
    event: 'the held loads alone buckle the shell',
    hint: 'lower them, or take their cases off HOLD, so that the factor multiplies them too',
  },
  preload: {
    event: 'the preload buckles the shell',
    hint: 'a buckled shell has no modes about this state; lower the preload, and see BUCKLE for the shapes',
  },
};

export interface KnownBuckle {
  /** The share of the standing loads that buckles the shell. */
  readonly factor?: number;
  /** Whether a shape that was not looked at may buckle sooner. */
  readonly isBound?: boolean;
  /** As in "in harmonic 7". */
  readonly how?: string;
}

export function alreadyBuckled(standing: Standing, { factor, isBound, how }: KnownBuckle = {}): AnalysisFailure {
  const { event, hint } = WORDING[standing];
  const when =
    factor === undefined ? undefined : `at ${rounded(factor, 3)} of the full load${isBound ? ' or sooner' : ''}`;
  return new AnalysisFailure('already-buckled', [event, how, when].filter(Boolean).join(', '), hint);
}
