/** Each case's response to its spectrum, found once for its own tables and for every combination that adds it. */

import { remembered } from '../../../collections/collections.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { mergeErrors } from '../../../fem/refinement/errors.js';
import { type SpectrumResponse, Swing } from '../../../solvers/revolution/index.js';
import type { Cases, Loading } from '../../shared/cards/cases.js';
import type { AskedSpectrum, Seismic } from '../read/problem.js';
import type { HarmonicResults } from './harmonic-results.js';

export class CaseSpectra {
  /** The cases with a spectrum that are reported, by themselves or in a combination. */
  readonly needed: ReadonlyMap<Loading, AskedSpectrum>;
  private readonly outcomes = new Map<Loading, SpectrumResponse | AnalysisFailure>();

  constructor(
    cases: Cases | undefined,
    spectra: Seismic['spectra'],
    private readonly respond: (loading: Loading, asked: AskedSpectrum) => SpectrumResponse,
  ) {
    const needed = cases?.cases.flatMap((loading) => {
      const asked = spectra?.get(loading.id);
      return asked && cases.reported.some(({ factors }) => factors.has(loading.id)) ? [[loading, asked] as const] : [];
    });
    this.needed = new Map(needed);
  }

  responseOf(loading: Loading, asked: AskedSpectrum): SpectrumResponse {
    const outcome = remembered(() => resultOrFailure(() => this.respond(loading, asked)), this.outcomes)(loading);
    if (outcome instanceof AnalysisFailure) throw outcome;
    return outcome;
  }

  /** Statics with the spectra that a case or combination takes in, whose errors are then its own too. */
  async addedTo(
    loading: Loading | undefined,
    statics: (swing?: Swing) => HarmonicResults | Promise<HarmonicResults>,
  ): Promise<HarmonicResults> {
    const terms = [...this.needed].flatMap(([own, asked]) => {
      const factor = loading?.factors.get(own.id);
      return factor ? [{ response: this.responseOf(own, asked), factor }] : [];
    });
    if (terms.length === 0) return statics();
    const unsigned = terms.map(({ response, factor }) => [response.unsigned, factor] as const);
    const results = await statics(new Swing(unsigned));
    const errors = terms.reduce((merged, { response }) => mergeErrors(merged, response.errors), results.errors ?? {});
    return { ...results, errors };
  }
}
