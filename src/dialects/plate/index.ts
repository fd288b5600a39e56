/** PLATE: quadrilateral plates of varying thickness, thin or shear-deformable, at rest or in motion. */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import { type AnalysisFailure, failureDiagnostic } from '../../diagnostics/failure.js';
import { bend, isMechanism, move } from '../../solvers/plate/index.js';
import { type EstimatedResults, singleAnalysisDialect } from '../shared/results/single-analysis.js';
import { EDGES, HELP, LAYOUTS } from './layouts.js';
import { limitsAtRest, limitsInMotion } from './limits.js';
import { type PlateModel, readPlate } from './read-plate.js';
import { reportMotion } from './report-motion.js';
import { gridOf, reportStatics } from './report-statics.js';

function analyse(model: PlateModel, deck: KeyedDeck): EstimatedResults {
  const { plate, points, intervals, duration, tolerance } = model;
  if (isMechanism(plate)) {
    const hint = 'on the EDGES card, clamp one edge or support two';
    return { errors: {}, diagnostics: [error('mechanism', 'the plate can move freely', deck.placeOf(EDGES), hint)] };
  }
  const places = points.map(({ place }) => place);
  if (duration) {
    const motion = move(plate, places, duration, tolerance);
    return { ...reportMotion(model, duration, motion), diagnostics: limitsInMotion(deck, plate, motion) };
  }
  const bent = bend(plate, [...places, ...gridOf(intervals)], tolerance);
  return { ...reportStatics(model, bent), diagnostics: limitsAtRest(deck, plate, bent) };
}

function explain(failure: AnalysisFailure, deck: KeyedDeck): Diagnostic | undefined {
  if (failure.code !== 'ill-posed') return undefined;
  const message = `the plate cannot be solved: ${failure.message}`;
  const hint = 'check the units; a very thin plate needs THEORY THIN, and a very long cantilever THEORY SHEAR';
  return failureDiagnostic(failure, deck.heading, { code: 'ill-conditioned', message, hint });
}

export const dialect = singleAnalysisDialect({
  layouts: LAYOUTS,
  help: HELP,
  read: readPlate,
  analyse,
  limitHint: 'use fewer patches and steps, or THEORY THIN',
  explain,
});
