import { freedomsOf, type Space } from '../element/space.js';
import { derivativesOf, elasticityOf, MEASURES, toPlan } from '../element/strains.js';
import { FIELDS } from '../model/plate.js';
import type { Pair } from '../model/quadrilateral.js';

/** The `FIELDS` at a place on the unit square. */
export type Deflection = (place: Pair) => Float64Array;

/** The step of the differences that give a thin plate's shear forces, as a part of the span. */
const STEP = 1e-3;
/** Keeps a place on a step in thickness to the side of its own span. */
const NUDGE = 1e-10;

export function deflectionOf(space: Space, solution: Float64Array): Deflection {
  const { plate, components, nodes, numbering } = space;
  const [derivatives, elasticity] = [derivativesOf(plate), elasticityOf(plate)];

  const stateAt = (place: readonly number[], spans: readonly number[]) => {
    const mapped = new Float64Array(MEASURES);
    const coefficients = components.map((component) => numbering.gather(freedomsOf(component, spans), solution));
    for (const { component, orders, adds } of derivatives) {
      const [u, v] = components[component].bases.map((basis, k) => basis.at(place[k], orders[k], spans[k]));
      let sum = 0;
      for (let a = 0; a < u.length; a++) {
        for (let b = 0; b < v.length; b++) sum += coefficients[component][a * v.length + b] * u[a] * v[b];
      }
      for (let k = 0; k < MEASURES; k++) mapped[k] += sum * adds[k];
    }
    const frame = plate.shape.frameAt(place[0], place[1]);
    const h = plate.thickness(frame.x, frame.y);
    const state = new Float64Array(FIELDS.length);
    toPlan(frame, mapped, state);
    elasticity(h, state.slice(), state);
    return { frame, h, state };
  };

  return (wanted) => {
    const spans = wanted.map((s, axis) => components[0].bases[axis].spanOf(s + NUDGE));
    const ends = spans.map((span, axis) => nodes[axis].slice(span, span + 2));
    const place = wanted.map((s, axis) => (s === 0 || s === 1 ? s : Math.max(s, ends[axis][0] + NUDGE)));
    const { frame, h, state } = stateAt(place, spans);
    if (plate.shearFactor === undefined) {
      const [alongXi, alongEta] = ends.map(([from, to], axis) => {
        const step = STEP * (to - from) * (place[axis] < (from + to) / 2 ? 1 : -1);
        const moved = (steps: number): number[] => place.map((s, k) => (k === axis ? s + steps * step : s));
        const [near, far] = [1, 2].map((steps) => stateAt(moved(steps), spans).state);
        return state.map((value, k) => (4 * near[k] - 3 * value - far[k]) / (2 * step));
      });
      const byX = (k: number): number => frame.xiX * alongXi[k] + frame.etaX * alongEta[k];
      const byY = (k: number): number => frame.xiY * alongXi[k] + frame.etaY * alongEta[k];
      state.set([byX(3) + byY(5), byX(5) + byY(4)], 6);
    }
    for (let k = 3; k < MEASURES; k++) state[k + 5] = state[k] * (k < 6 ? 6 / (h * h) : 1.5 / h);
    return state;
  };
}
