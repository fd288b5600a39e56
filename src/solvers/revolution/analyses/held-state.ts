import { alreadyBuckled, type Standing } from '../../../diagnostics/already-buckled.js';
import type { AnalysisFailure } from '../../../diagnostics/failure.js';

/** The failure of a shell that its standing loads buckle: in a harmonic, or without one by crimping. */
export function heldLoadsBuckle(harmonic?: number, factor?: number, standing: Standing = 'held'): AnalysisFailure {
  const how = harmonic === undefined ? 'whose wall crimps in shear' : `in harmonic ${harmonic}`;
  return alreadyBuckled(standing, { factor, how });
}
