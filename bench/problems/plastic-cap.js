// A clamped steel cap that yields and collapses under outer pressure: for DYNASOR and for CAX8R.
import { capMesh } from './cap-mesh.js';

const SHAPE = { radius: 200, halfAngle: Math.PI / 9, thickness: 1 };
/** That at which the whole sphere would yield. */
const PRESSURE = 2.5;

export function plasticCapDeck() {
  const { radius, halfAngle, thickness } = SHAPE;
  return `DYNASOR   A CAP THAT YIELDS
MATERIAL, STEEL, 2.0E5, 0.3
YIELD, STEEL, 250
SECTION, SKIN, STEEL, ${thickness}
POINT, EDGE, ${radius * Math.sin(halfAngle)}, ${radius * Math.cos(halfAngle)}
POINT, APEX, 0, ${radius}
ARC, CAP, EDGE, APEX, SKIN, , 0, 0
FIX, EDGE, CLAMPED
PRESSURE, CAP, ${-PRESSURE}
HARMONICS, 0, 0
TOLERANCE, 5E-3
COLLAPSE
END
`;
}

/** CalculiX has no arc-length method: it raises the load until a step of 0.1% fails. */
export function plasticCapInp(count, layers) {
  return `${capMesh(SHAPE, 'CAX8R', count, layers)}
*MATERIAL, NAME=STEEL
*ELASTIC
2.0E5, 0.3
*PLASTIC
250, 0
*SOLID SECTION, ELSET=SKIN, MATERIAL=STEEL
*BOUNDARY
AXIS, 1, 1
EDGE, 1, 2
*STEP, NLGEOM, INC=1000
*STATIC
0.25, 1, 0.001, 0.25
*DLOAD
OUTER, P3, ${(PRESSURE / (1 + SHAPE.thickness / (2 * SHAPE.radius)) ** 2).toFixed(8)}
*NODE PRINT, NSET=APEX
U
*END STEP
`;
}
