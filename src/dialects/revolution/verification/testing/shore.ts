import { expect } from 'vitest';
import { runDeck, shippedDeck } from '../../../../testing/run-deck.js';

export const [E, nu, rho, alpha] = [2e11, 0.3, 7800, 1e-5];
export const G = E / (2 * (1 + nu));
export const rigidity = (t) => (E * t ** 3) / (12 * (1 - nu * nu));
/** The decay rate of a cylinder's edge zone. */
export const betaOf = (R, t) => (3 * (1 - nu * nu)) ** 0.25 / Math.sqrt(R * t);

export const STEEL = `MATERIAL M ${E} ${nu} ${rho} ${alpha}`;
export const steel = (t) => `${STEEL}; SECTION W M ${t}`;
/** Each is a segment S of section W, from point A to point B. */
export const line = (r0, z0, r1, z1) => `POINT A ${r0} ${z0}; POINT B ${r1} ${z1}; LINE S A B W`;
export const cylinder = (R, L, t) => `${steel(t)}; ${line(R, 0, R, L)}`;
export const disc = (a, t) => `${steel(t)}; ${line(0, 0, a, 0)}`;
export const sphere = (R, t) => `${steel(t)}; POINT A 0 ${-R}; POINT B 0 ${R}; ARC S A B W _ 0 0`;

/** The largest error that `holds` passes: what a run that meets the default tolerance may promise. */
const CEILING = 3e-3;

/** A deck from cards that are parted by semicolons, with blanks between fields and _ for a blank one. */
export function deckOf(cards) {
  const lines = cards.split(/[;\n]/).map((card) => card.trim().replace(/ +/g, ',').replaceAll('_', ''));
  return `SHORE     TEST\n${lines.filter(Boolean).join('\n')}\n`;
}

/** Solves, and expects just these diagnostics. */
export function shore(cards, codes = []) {
  return solved(deckOf(cards), codes);
}

export function dynasor(cards, codes = []) {
  return solved(deckOf(cards).replace('SHORE  ', 'DYNASOR'), codes);
}

export function shipped(name, change = (text) => text, codes = []) {
  return solved(change(shippedDeck(`shore/${name}`)), codes);
}

async function solved(text, codes) {
  const { rows, diagnostics } = await runDeck(text);
  const said = diagnostics.map(({ code }) => code);
  if (codes) expect(said, diagnostics.map(({ message }) => message).join('\n')).toEqual(codes);
  const matching = (name, keys = {}) =>
    rows(name).filter((row) => Object.entries(keys).every(([key, value]) => row[key] === value));
  const estimate = (quantity) => matching('accuracy', { quantity })[0].estimated_error;
  return {
    rows: matching,
    diagnostics,
    estimate,
    /** The displacements and resultants at the station that lies this share of the way along a segment. */
    at(share, segment = 'S', theta = 0) {
      const [moved, loaded] = ['displacements', 'resultants'].map((name) => matching(name, { segment, theta }));
      const station = Math.round(share * (moved.length - 1));
      return { ...moved[station], ...loaded[station] };
    },
    extreme: (quantity, extreme) => matching('extremes', { quantity, extreme })[0],
    omegas: (harmonic) => matching('modes', { harmonic }).map(({ omega }) => omega),
    factor: (harmonic) => matching('buckling', { harmonic })[0].factor,
    lowest: (name) => matching('summary').find(({ quantity }) => quantity.endsWith(name)),
    /**
     * The promise of the accuracy table: the error is within three times the estimate, or below the tolerance.
     * Whatever the estimate, it is below the ceiling too.
     */
    holds(kind, value, truth, peak = truth, tolerance = 1e-3) {
      const promised = Math.max(3 * estimate(kind), tolerance);
      near(value, truth, Math.min(promised, CEILING), peak);
    },
  };
}

export function near(value, truth, share, size = truth) {
  expect.soft(Math.abs((value - truth) / size), `${value} against ${truth}`).toBeLessThanOrEqual(share);
}
