// A clamped spherical cap (lambda = 6) that snaps under a step of pressure: for DYNASOR and for CAX8.
import { capMesh } from './cap-mesh.js';

const [RADIUS, EDGE_R, EDGE_Z, THICKNESS, PRESSURE] = [100, 16.446823, 98.638238, 0.25, 46.905];
export const [STEP, END, EVERY] = [2.5e-6, 0.03, 10];

export function capDeck() {
  return `${shell('')}
PRESSURE, CAP, ${-PRESSURE}
TRANSIENT, HOUBOLT, ${STEP}, ${END}, ${EVERY}
WATCH, APEX
END
`;
}

/** On 50 elements, under a smaller pressure with a part in every harmonic. It reports only its first and last step. */
export function lopsidedCapDeck(harmonics, steps) {
  const terms = Array.from({ length: harmonics }, (_, n) => `FOURIER, SIDE, ${n}, ${1 / (1 + n) ** 2}`);
  return `${shell(50)}
${terms.join('\n')}
PRESSURE, CAP, -10, 0, SIDE
HARMONICS, 0, ${harmonics - 1}
ORDER, 3
TRANSIENT, HOUBOLT, ${STEP}, ${steps * STEP}, ${steps}
WATCH, APEX
END
`;
}

function shell(elements) {
  return `DYNASOR   CLAMPED CAP
MATERIAL, ALLOY, 1.0E7, 0.3, 2.5E-4
SECTION, SKIN, ALLOY, ${THICKNESS}
POINT, EDGE, ${EDGE_R}, ${EDGE_Z}
POINT, APEX, 0, ${RADIUS}
ARC, CAP, EDGE, APEX, SKIN, ${elements}, 0, 0
FIX, EDGE, CLAMPED`;
}

/**
 * One layer of elements, fully integrated: CAX8R gets the inertia wrong.
 * The pressure acts on the outer face, and is scaled to give the same force.
 */
export function capInp(count, step, end) {
  const shape = { radius: RADIUS, halfAngle: Math.asin(EDGE_R / RADIUS), thickness: THICKNESS };
  return `${capMesh(shape, 'CAX8', count, 1)}
*MATERIAL, NAME=ALLOY
*ELASTIC
1.0E7, 0.3
*DENSITY
2.5E-4
*SOLID SECTION, ELSET=SKIN, MATERIAL=ALLOY
*BOUNDARY
AXIS, 1, 1
EDGE, 1, 1
MIDDLE, 2, 2
*STEP, NLGEOM, INC=1000000
*DYNAMIC, DIRECT
${step.toExponential(6)}, ${end.toExponential(6)}
*DLOAD
OUTER, P3, ${(PRESSURE / (1 + THICKNESS / (2 * RADIUS)) ** 2).toFixed(8)}
*NODE PRINT, NSET=APEX, FREQUENCY=${Math.round((EVERY * STEP) / step)}
U
*END STEP
`;
}
