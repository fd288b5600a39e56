// The wall of decks/shore/oil-tank-cases.dat, kept round at the eaves in place of its roof and rings: for SHORE, and half of it on S8R shells.
import { cosineSum, heldHalf, linesOf, revolvedMesh } from './revolved.js';

const [RADIUS, COURSE, LEVEL, OIL, WIND, VACUUM, RISE] = [20, 2.5, 19, 8800, 900, -500, 20];
const THICKNESSES = [0.022, 0.019, 0.016, 0.014, 0.011, 0.009, 0.008, 0.008];
const GUST = [0.55, -0.25, -0.75, -0.4, 0, 0.05];
export const COMBINATIONS = {
  FULL: { WEIGHT: 1.35, OIL: 1.2 },
  HOT: { WEIGHT: 1, OIL: 1, HEAT: 1 },
  STORM: { WEIGHT: 0.9, WIND: 1.5 },
  WINTER: { WEIGHT: 1.35, WIND: 0.9, VACUUM: 1.5 },
};

export function tankDeck() {
  const courses = THICKNESSES.flatMap((thickness, k) => [
    `SECTION, T${k}, STEEL, ${thickness}`,
    `POINT, P${k + 1}, ${RADIUS}, ${COURSE * (k + 1)}`,
    `LINE, C${k}, P${k}, P${k + 1}, T${k}`,
  ]);
  const combinations = Object.entries(COMBINATIONS).map(([name, factors]) =>
    ['COMBINE', name, ...Object.entries(factors).flatMap(([loadCase, factor]) => [factor, loadCase])].join(', '),
  );
  return `SHORE   THE WALL OF AN OIL TANK
MATERIAL, STEEL, 2.1E11, 0.3, 7850, 1.2E-5
POINT, P0, ${RADIUS}, 0
${courses.join('\n')}
FIX, P0, PINNED
FIX, P${THICKNESSES.length}, UR, UT
${GUST.map((term, n) => `FOURIER, GUST, ${n}, ${term}`).join('\n')}
CASE, WEIGHT
GRAVITY, -9.81
CASE, OIL
FLUID, ALL, ${LEVEL}, ${OIL}
CASE, WIND
PRESSURE, ALL, ${WIND}, , GUST
CASE, VACUUM
PRESSURE, ALL, ${VACUUM}
CASE, HEAT
TEMP, ALL, ${RISE}
${combinations.join('\n')}
STATIONS, 4
TOLERANCE, 1E-2
STATIC
END
`;
}

/** It prints the windward meridian at SHORE's stations, from the base up. */
export function tankInp(around, perCourse) {
  const meridian = (share) => [RADIUS, COURSE * THICKNESSES.length * share];
  const { nodes, elements } = revolvedMesh(around, perCourse * THICKNESSES.length, meridian, true);
  const courses = THICKNESSES.map(
    (thickness, k) => `*ELEMENT, TYPE=S8R, ELSET=C${k}
${linesOf(elements.filter(({ z }) => Math.floor(z / COURSE) === k))}
*SHELL SECTION, ELSET=C${k}, MATERIAL=STEEL
${thickness}`,
  );
  const stations = nodes.filter(({ i, j }) => i === 0 && (2 * j) % perCourse === 0);
  return `*NODE, NSET=NALL
${linesOf(nodes)}
*MATERIAL, NAME=STEEL
*ELASTIC
2.1E11, 0.3
*DENSITY
7850
*EXPANSION
1.2E-5
${courses.join('\n')}
*ELSET, ELSET=WALL, GENERATE
1, ${elements.length}
*NSET, NSET=STATIONS
${stations.map(({ number }) => number).join('\n')}
*INITIAL CONDITIONS, TYPE=TEMPERATURE
NALL, 0
${heldHalf(nodes)}
${Object.values(COMBINATIONS)
  .map((factors) => stepOf(factors, elements))
  .join('\n')}
`;
}

function stepOf(factors, elements) {
  const of = (loadCase) => factors[loadCase] ?? 0;
  const pressures = elements.map(({ number, theta, z }) => {
    const liquid = of('OIL') * OIL * Math.max(0, LEVEL - z);
    return `${number}, P, ${(liquid + of('WIND') * WIND * cosineSum(GUST, theta) + of('VACUUM') * VACUUM).toFixed(4)}`;
  });
  return `*STEP
*STATIC
*DLOAD, OP=NEW
WALL, GRAV, ${(9.81 * of('WEIGHT')).toFixed(6)}, 0, 0, -1
${pressures.join('\n')}
*TEMPERATURE
NALL, ${RISE * of('HEAT')}
*NODE PRINT, NSET=STATIONS
U
*END STEP`;
}
