// The cooling tower of decks/shore/shore-1981-tower.dat, on S8R shells.
import { linesOf, revolvedMesh } from './revolved.js';

const [BASE, TOP, THROAT, SPREAD] = [-3236.4, 733.2, 1008, 0.1605178];

export function towerInp(around, along, modes) {
  const { nodes, elements } = revolvedMesh(around, along, (share) => {
    const z = BASE + (TOP - BASE) * share;
    return [Math.sqrt(THROAT ** 2 + SPREAD * z ** 2), z];
  });
  return `*NODE
${linesOf(nodes)}
*ELEMENT, TYPE=S8R, ELSET=WALL
${linesOf(elements)}
*NSET, NSET=BASE, GENERATE
1, ${2 * around}
*MATERIAL, NAME=CONCRETE
*ELASTIC
3.0E6, 0.15
*DENSITY
2.25E-4
*SHELL SECTION, ELSET=WALL, MATERIAL=CONCRETE
5
*BOUNDARY
BASE, 1, 6
*STEP
*FREQUENCY
${modes}
*END STEP
`;
}
