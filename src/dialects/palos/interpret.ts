import type { CardReader } from '../../cards/fixed/reader.js';
import { rounded } from '../../diagnostics/numbers.js';
import { isSameInEveryDirection } from '../../materials/stress-measures.js';
import { cosDegrees, isNearlyIncompressible, Role, type SolidModel, sinDegrees } from '../../solvers/solid/index.js';
import { warnOfLocking } from '../shared/solid/check-mesh.js';
import { NODE } from './layouts.js';
import type { PalosMaterial } from './problem.js';
import { heldBy, type NodeData } from './read-nodes.js';

/** Turns each node card's code, values and angle into supports and loads, now that the dummy nodes are known. */
export function interpretNodes(reader: CardReader, { nodes }: SolidModel, data: NodeData): void {
  const { axis, held, imposed } = nodes.supports;
  for (let node = 0; node < nodes.count; node++) {
    const r = 2 * node;
    const isDummy = nodes.role[node] === Role.moment;
    const angle = isDummy ? 0 : data.angle[node];
    const holds = heldBy(data.code[node], angle);
    for (let i = 0; i < (isDummy ? 1 : 2); i++) {
      held[r + i] = holds[i];
      (holds[i] ? imposed : nodes.load)[r + i] = data.value[r + i];
    }
    if (angle !== 0) {
      axis[r] = cosDegrees(angle);
      axis[r + 1] = sinDegrees(angle);
      nodes.load[r + 1] = axis[r + 1] * nodes.load[r];
      nodes.load[r] *= axis[r];
    }
    if (!data.generated[node] && !data.spoiled[node]) warnOfIdleFields(reader, data, node, isDummy);
  }
}

function warnOfIdleFields(reader: CardReader, data: NodeData, node: number, isDummy: boolean): void {
  const { code, angle, value, line } = data;
  const at = (field: keyof typeof NODE.fields) => reader.reread(line[node], NODE).at(field);
  if (isDummy && (angle[node] !== 0 || value[2 * node + 1] !== 0)) {
    const field = angle[node] !== 0 ? 'angle' : 'value3';
    const message = `node ${node + 1} is a dummy node, on which ${field} has no effect`;
    reader.warn('doubtful-input', message, at(field), 'put it on the real node');
  } else if (isDummy && code[node] === 10) {
    const hint = 'a blank clamps the end, and 1 frees it';
    reader.warnUnused(at('code'), 'code 10', `since node ${node + 1} is a dummy node`, hint);
  } else if (angle[node] !== 0 && code[node] % 10 === 1) {
    const message = `node ${node + 1} has a boundary angle, so it rolls at ${angle[node]} degrees in spite of its code`;
    reader.warn('doubtful-input', message, at('code'), 'leave the code or the angle blank');
  }
}

/** Warns, once a material, of elements that take it beyond what its cards describe, or that it may lock. */
export function checkMaterialUse(
  reader: CardReader,
  { analysis, elements }: SolidModel,
  materials: readonly PalosMaterial[],
): void {
  for (const index of analysis === 'plane-stress' ? [] : new Set(elements.material)) {
    const { kind, moduli, card } = materials[index];
    if (kind === 'solid' && moduli.some(isNearlyIncompressible)) warnOfLocking(reader, card.at());
  }
  const [beyondTable, turned] = [new Set<PalosMaterial>(), new Set<PalosMaterial>()];
  for (let e = 0; e < elements.count; e++) {
    const material = materials[elements.material[e]];
    const { moduli, card, kind, yieldMatrices } = material;
    const [low, high] = [moduli[0].temperature, moduli[moduli.length - 1].temperature];
    const excess = Math.max(low - elements.temperature[e], elements.temperature[e] - high);
    if (moduli.length > 1 && excess > 1e-9 * (high - low) && !beyondTable.has(material)) {
      beyondTable.add(material);
      const temperature = rounded(elements.temperature[e], 6);
      const range = `this material's range of ${low} to ${high}`;
      const message = `element ${e + 1} is at temperature ${temperature}, outside ${range}`;
      reader.warn('doubtful-input', message, card.at('temperatures'), 'the moduli of the nearer end are used');
    }
    if (kind === 'solid' && elements.angle[e] % 180 !== 0 && !turned.has(material)) {
      turned.add(material);
      if (yieldMatrices.every(isSameInEveryDirection)) continue;
      const message = `the yield matrix acts on the global axes: it does not turn with the moduli of element ${e + 1}`;
      reader.warn('doubtful-input', message, card.at('yield'));
    }
  }
}
