/** PLATE: quadrilateral plates of varying thickness, thin or shear-deformable, at rest or in motion. */

import type { CardReader } from '../../cards/fixed/reader.js';
import { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, error, type Location } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import { bend } from '../../solvers/plate/analyses/statics.js';
import { move } from '../../solvers/plate/analyses/transient.js';
import { isMechanism } from '../../solvers/plate/results/validity.js';
import type { Dialect, Model, Solution } from '../shared/dialect.js';
import { type EstimatedResults, solveSingle } from '../shared/results/single-analysis.js';
import { solutionOf } from '../shared/results/solution.js';
import { DESCRIBED, LAYOUTS } from './layouts.js';
import { limitsAtRest, limitsInMotion } from './limits.js';
import { pictureOf } from './picture.js';
import { type PlateModel, readPlate } from './read-plate.js';
import { reportMotion } from './report-motion.js';
import { gridOf, reportStatics } from './report-statics.js';

function solve(model: PlateModel): Solution | Promise<Solution> {
  const { plate, points, intervals, duration, tolerance, heading } = model;
  if (isMechanism(plate)) {
    const hint = 'on the EDGES card, clamp one edge or support two';
    return solutionOf({ diagnostics: [error('mechanism', 'the plate can move freely', model.cards.edges, hint)] });
  }
  const places = points.map(({ place }) => place);
  const analyse = (): EstimatedResults => {
    if (duration) {
      const motion = move(plate, places, duration, tolerance);
      return { ...reportMotion(model, duration, motion), diagnostics: limitsInMotion(model, motion) };
    }
    const bent = bend(plate, [...places, ...gridOf(intervals)], tolerance);
    return {
      ...reportStatics(model, bent),
      figures: () => [pictureOf(plate.shape, bent)],
      diagnostics: limitsAtRest(model, bent),
    };
  };
  return solveSingle(analyse, tolerance, heading, (failure) => explain(failure, heading));
}

function explain(failure: AnalysisFailure, place: Location): Diagnostic | undefined {
  if (failure.code === 'limit-exceeded')
    return failureDiagnostic(failure, place, { hint: 'use fewer patches and steps, or THEORY THIN' });
  if (failure.code !== 'ill-posed') return undefined;
  const message = `the plate cannot be solved: ${failure.message}`;
  const hint = 'check the units; a very thin plate needs THEORY THIN, and a very long cantilever THEORY SHEAR';
  return failureDiagnostic(failure, place, { code: 'ill-conditioned', message, hint });
}

function read(reader: CardReader): Model | undefined {
  const deck = new KeyedDeck(reader, LAYOUTS);
  const model = readPlate(deck);
  return model && { title: deck.title, solve: () => solve(model) };
}

export const dialect: Dialect = { layouts: DESCRIBED, read };
