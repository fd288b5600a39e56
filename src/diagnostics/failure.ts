/** The analysis cannot give an answer, for a reason that the user can act on. */
export class AnalysisFailure extends Error {
  constructor(
    readonly code: 'mechanism' | 'no-convergence' | 'ill-conditioned' | 'limit-exceeded' | 'overflow',
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}
