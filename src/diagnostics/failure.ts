import type { Code } from './codes.js';
import { type Diagnostic, error, type Location } from './diagnostic.js';

/** Where a failure came to light, in the solver's own terms. A dialect puts it into the deck's. */
export interface FailurePlace {
  /** Along a line, or in time. */
  readonly x?: number;
  readonly node?: number;
  /** Which of the ways in which that node or line can move. */
  readonly freedom?: number;
  /** Which way the node can move in its plane. */
  readonly direction?: readonly [number, number];
  /** The equations that have no stiffness. */
  readonly freeUnknowns?: readonly number[];
}

/** The analysis cannot give an answer, for a reason that the user can act on. */
export class AnalysisFailure extends Error {
  constructor(
    readonly code: Code,
    message: string,
    readonly hint?: string,
    readonly place: FailurePlace = {},
  ) {
    super(message);
  }
}

/** @param wording the dialect's own, where it has more to say than the solver */
export function failureDiagnostic(
  failure: AnalysisFailure,
  location?: Location,
  wording: Partial<Pick<Diagnostic, 'code' | 'message' | 'hint'>> = {},
): Diagnostic {
  const { code = failure.code, message = failure.message, hint = failure.hint } = wording;
  return error(code, message, location, hint);
}

/** The result of some work, or its failure. Given `only`, a failure with another code is thrown on, as any fault is. */
export function resultOrFailure<Result>(work: () => Result, only?: Code): Result | AnalysisFailure {
  try {
    return work();
  } catch (fault) {
    if (fault instanceof AnalysisFailure && (only === undefined || fault.code === only)) return fault;
    throw fault;
  }
}

/** For work that can be done without. */
export function unlessFailed<Result>(work: () => Result, only?: Code): Result | undefined {
  const result = resultOrFailure(work, only);
  return result instanceof AnalysisFailure ? undefined : result;
}
