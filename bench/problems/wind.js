// Half of the wall of decks/shore/tank-in-wind.dat, on S8R shells.
import { cosineSum, heldHalf, linesOf, revolvedMesh } from './revolved.js';

const [RADIUS, HEIGHT, THICKNESS, PRESSURE] = [20, 10, 0.01, -1000];
const PATTERN = [-0.22, 0.36, 0.64, 0.26, -0.04];

export function windInp(around, along) {
  const { nodes, elements } = revolvedMesh(around, along, (share) => [RADIUS, HEIGHT * share], true);
  return `*NODE
${linesOf(nodes)}
*ELEMENT, TYPE=S8R, ELSET=WALL
${linesOf(elements)}
*MATERIAL, NAME=STEEL
*ELASTIC
2.1E11, 0.3
*SHELL SECTION, ELSET=WALL, MATERIAL=STEEL
${THICKNESS}
${heldHalf(nodes)}
*STEP
*BUCKLE
2
*DLOAD
${elements.map(({ number, theta }) => `${number}, P, ${(PRESSURE * cosineSum(PATTERN, theta)).toFixed(6)}`).join('\n')}
*END STEP
`;
}
