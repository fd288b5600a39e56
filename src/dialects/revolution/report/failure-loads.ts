/** COLLAPSE and CAPACITY under one case or combination. They share its plastic limit. */

import { warning } from '../../../diagnostics/diagnostic.js';
import {
  doesWork,
  limitOfHeld,
  type PlasticLimit,
  plasticLimit,
  risingPart,
} from '../../../solvers/revolution/index.js';
import { mergeResults, type Results } from '../../shared/results/results.js';
import type { AskedCapacity, AskedCollapse, Problem } from '../read/problem.js';
import { capacityResults } from './capacity.js';
import { collapseRequest, limitResults, pathCollapseResults } from './collapse.js';
import { bucklesFirstWarnings, shearWarnings } from './warnings/limit-warnings.js';
import { withWorseSign } from './worse-sign.js';

export class FailureLoads {
  private limit: PlasticLimit | undefined;

  constructor(private readonly problem: Problem) {}

  collapse(asked: AskedCollapse): Results | Promise<Results> {
    const { problem } = this;
    if (problem.nonlinear)
      return withWorseSign('collapse', problem, (imperfect) => pathCollapseResults(imperfect, asked));
    return this.withLimit(asked, (limit) =>
      mergeResults(limitResults(problem, asked, limit), {
        diagnostics: bucklesFirstWarnings(problem, limit, asked.at),
      }),
    );
  }

  capacity(asked: AskedCapacity): Results {
    return this.withLimit(asked, (limit) => capacityResults(this.problem, asked, limit));
  }

  private withLimit(asked: AskedCollapse, report: (limit: PlasticLimit) => Results): Results {
    const { shell, loadCase } = this.problem;
    const request = collapseRequest(this.problem, asked);
    const rising = risingPart(loadCase).loads;
    if (rising.some(doesWork)) {
      this.limit ??= plasticLimit(shell, loadCase, request);
      const isSaid = asked === this.problem.capacity && this.problem.collapse && !this.problem.nonlinear;
      return mergeResults(report(this.limit), {
        diagnostics: isSaid ? [] : shearWarnings(this.problem, this.limit, asked.at),
      });
    }
    if (loadCase.loads.some(doesWork)) limitOfHeld(shell, loadCase, request);
    const message = 'there is no plastic limit, since only heat or settlement would rise';
    return { diagnostics: rising.length > 0 ? [warning('doubtful-input', message, asked.at)] : [] };
  }
}
