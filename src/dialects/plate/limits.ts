/** Warnings for a plate that leans on what its theory leaves out. */

import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { percent, rounded } from '../../diagnostics/numbers.js';
import {
  type Bent,
  FIELDS,
  isCantilever,
  type Motion,
  meanThickness,
  type Plate,
  type Rows,
  shearDeflection,
  spanOf,
} from '../../solvers/plate/index.js';
import { THEORY } from '../shared/cards/analyses.js';
import { THICKNESS, TRANSIENT } from './layouts.js';

/** At this part of the thickness, stretching stiffens a plate with held edges by 15 to 30%. */
const STRETCHED = 0.5;
/** A cantilever bends without stretching. Its deflection is 4% too high at this part of its reach. */
const CURLED = 0.2;
const MUCH_SHEAR = 0.1;
/** Thickness over span, beyond which the stresses are far from linear through the depth. */
const THICK = 0.4;
/** The least part of the largest deflection that the reported times must show. */
const SHOWN = 0.9;

const peakOf = (rows: Rows, field: number): number =>
  rows.reduce((most, row) => Math.max(most, Math.abs(row[field]) || 0), 0);

export function limitsAtRest(deck: KeyedDeck, plate: Plate, { peaks }: Bent): Diagnostic[] {
  return limitsOfTheory(deck, plate, (field) => Math.abs(peaks.find((peak) => peak.field === field)?.value ?? 0));
}

export function limitsInMotion(deck: KeyedDeck, plate: Plate, motion: Motion): Diagnostic[] {
  const close = motion.closely();
  const warnings = limitsOfTheory(deck, plate, (field) => peakOf(close.flat(), field));
  const [shown, reached] = [motion.rows, close.slice(0, motion.rows.length)].map((rows) => peakOf(rows.flat(), 0));
  if (shown < SHOWN * reached && reached > 1e-6 * motion.scales[0]) {
    const message = `w reaches ${rounded(reached, 3)} between the reported times, but only ${rounded(shown, 3)} at them`;
    const hint = 'ask for more intervals: some twenty to a period';
    warnings.push(warning('simplification', message, deck.placeOf(TRANSIENT), hint));
  }
  return warnings;
}

function limitsOfTheory(deck: KeyedDeck, plate: Plate, peakIn: (field: number) => number): Diagnostic[] {
  const [w, mx, my] = ['w', 'mx', 'my'].map((name) => peakIn(FIELDS.indexOf(name)));
  const [thickness, span] = [meanThickness(plate), spanOf(plate)];
  const warnings: Diagnostic[] = [];
  // A modulus of 1 asks for coefficients such as wE/q, which are no deflections.
  if (plate.material.E1 !== 1 && w > (isCantilever(plate) ? (CURLED * span) / 2 : STRETCHED * thickness)) {
    const size = isCantilever(plate)
      ? `${rounded((2 * w) / span, 3)} of the reach`
      : `${rounded(w / thickness, 3)} times the thickness`;
    const message = `the deflection is ${size}, but the theory is linear and has no membrane action`;
    const hint = 'check the units, or use SURFACE with LARGE';
    warnings.push(warning('simplification', message, deck.placeOf(THICKNESS), hint));
  }
  const shear = plate.shearFactor === undefined ? shearDeflection(plate, mx, my) / w : 0;
  if (thickness > THICK * span) {
    const message = `the thickness is ${rounded(thickness / span, 3)} of the span, which is too much for a plate theory`;
    const hint = 'SLAB solves a simply supported rectangle as a solid';
    warnings.push(warning('simplification', message, deck.placeOf(THICKNESS), hint));
  } else if (shear > MUCH_SHEAR) {
    const message = `THIN leaves out shear deformation, which would add about ${percent(shear)} to the deflection`;
    warnings.push(warning('simplification', message, deck.placeOf(THEORY), 'use THEORY SHEAR'));
  }
  return warnings;
}
