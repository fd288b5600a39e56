import type { Card } from '../../cards/fixed/card.js';
import type { CardReader } from '../../cards/fixed/reader.js';
import { cosDegrees, sinDegrees } from '../../solvers/solid/index.js';
import type { Count } from '../shared/legacy/counts.js';
import { readNumbered } from '../shared/legacy/read-numbered.js';
import { looksLikeElement, looksLikeNodeOrPressure } from './card-shapes.js';
import { NODE } from './layouts.js';

type NodeCard = Card<typeof NODE.fields>;

/** The node cards with their gaps filled. What the fields mean depends on whether the elements make a node a dummy. */
export interface NodeData {
  /** By slot. */
  readonly position: Float64Array;
  readonly value: Float64Array;
  readonly code: Int32Array;
  readonly temperature: Float64Array;
  readonly angle: Float64Array;
  /** The line of the node's card or, if it is generated, of the card that closes its gap. */
  readonly line: Int32Array;
  readonly generated: Uint8Array;
  readonly spoiled: Uint8Array;
}

const CODES = [0, 1, 10, 11];

/** `position` is filled in place. Undefined if the deck has lost its place. */
export function readNodes(reader: CardReader, count: Count, position: Float64Array): NodeData | undefined {
  const n = count.value;
  const data: NodeData = {
    position,
    value: new Float64Array(2 * n),
    code: new Int32Array(n),
    temperature: new Float64Array(n),
    angle: new Float64Array(n),
    line: new Int32Array(n),
    generated: new Uint8Array(n),
    spoiled: new Uint8Array(n),
  };
  const outcome = readNumbered(reader, {
    layout: NODE,
    key: 'node',
    count,
    isOwn: ({ text }) => looksLikeNodeOrPressure(text),
    // With commas, only its place tells the card of element 1 from that of a polar node.
    isNext: ({ text }, last) => looksLikeElement(text) && (!text.includes(',') || Number(text.split(',')[1]) <= last),
    take: (card, previous) => {
      store(reader, card, data);
      if (previous && card.values.node > previous.values.node + 1) generate(reader, previous, card, data);
    },
  });
  if (outcome === 'disordered') data.spoiled.fill(1);
  return outcome === 'lost' ? undefined : data;
}

function store(reader: CardReader, card: NodeCard, data: NodeData): void {
  const { polar, node, code, x1, x3, value1, value3, temperature, angle } = card.values;
  const n = node - 1;
  data.position[2 * n] = polar ? x1 * cosDegrees(x3) : x1;
  data.position[2 * n + 1] = polar ? x1 * sinDegrees(x3) : x3;
  data.value[2 * n] = value1;
  data.value[2 * n + 1] = value3;
  data.code[n] = code;
  data.temperature[n] = temperature;
  data.angle[n] = angle;
  data.line[n] = card.line;
  const isFlag = polar === 0 || polar === 1;
  data.spoiled[n] = card.faulty || !isFlag ? 1 : 0;
  // A wrong flag is reported even on a faulty card: as a rule it is what has shifted the other fields.
  if (!isFlag) {
    const hint = 'expected 1 or a blank; on a card with commas it comes first';
    reader.error('bad-value', `the polar flag is ${polar}`, card.at('polar'), hint);
  } else if (!CODES.includes(code)) {
    reader.error('bad-value', `there is no support code ${code}`, card.at('code'), `expected ${NODE.fields.code.help}`);
  }
}

/** Spaces the missing nodes evenly on a line or, if the closing card is polar, in distance and angle. */
function generate(reader: CardReader, opening: NodeCard, closing: NodeCard, data: NodeData): void {
  const [first, last] = [opening.values.node - 1, closing.values.node - 1];
  const { polar, x1, x3 } = closing.values;
  const [start1, start3] = polar ? polarStart(reader, opening, closing) : data.position.subarray(2 * first);
  const sameSupport = data.angle[first] === data.angle[last];
  for (let n = first + 1; n < last; n++) {
    const between = (from: number, to: number): number => from + ((to - from) * (n - first)) / (last - first);
    const [a, b] = [between(start1, x1), between(start3, x3)];
    data.position[2 * n] = polar ? a * cosDegrees(b) : a;
    data.position[2 * n + 1] = polar ? a * sinDegrees(b) : b;
    data.temperature[n] = between(data.temperature[first], data.temperature[last]);
    data.code[n] = sameSupport && data.code[first] === data.code[last] ? data.code[last] : 0;
    data.angle[n] = sameSupport ? data.angle[last] : 0;
    data.line[n] = closing.line;
    data.generated[n] = 1;
    data.spoiled[n] = data.spoiled[first] | data.spoiled[last];
  }
  if (!data.spoiled[first + 1]) warnOfGeneratedSupports(reader, closing, data, first);
}

/** The distance and angle that an arc starts from. */
function polarStart(reader: CardReader, opening: NodeCard, closing: NodeCard): [number, number] {
  const { polar, x1, x3 } = opening.values;
  const end = closing.values.x3;
  if (polar) {
    // The original takes 350 degrees for -10, so that old decks pass from 350 to 10 through 0.
    if (x3 <= 180 || end > x3 - 180 || end === x3 - 360) return [x1, x3];
    const message = `the arc from ${x3} to ${end} degrees is taken the shorter way, from ${x3 - 360}`;
    const hint = `write ${x3 - 360} to confirm that, or give a node on the way to go round the other side`;
    reader.warn('doubtful-input', message, closing.at('x3'), hint);
    return [x1, x3 - 360];
  }
  if (x1 === 0 && x3 === 0) return [0, end];
  const angle = (Math.atan2(x3, x1) * 180) / Math.PI;
  return [Math.hypot(x1, x3), end - angle > 360 ? angle + 360 : angle];
}

function warnOfGeneratedSupports(reader: CardReader, closing: NodeCard, data: NodeData, first: number): void {
  const last = closing.values.node - 1;
  const { angle, code, value } = data;
  const nodes = `the nodes generated between ${first + 1} and ${last + 1}`;
  const hint = 'give each of them a card if that is not meant';
  if (angle[first] !== angle[last] && angle[first] !== 0 && angle[last] !== 0) {
    const message = `${nodes} are free, as those two roll at different angles`;
    reader.warn('doubtful-input', message, closing.at('angle'), hint);
  }
  const held = heldBy(code[first + 1], angle[first + 1]);
  const moved = [0, 1].find((i) => held[i] && (value[2 * first + i] !== 0 || value[2 * last + i] !== 0));
  if (moved !== undefined) {
    const at = closing.at(moved === 0 ? 'value1' : 'value3');
    reader.warn('doubtful-input', `${nodes} are held at zero, not at the value given for those two`, at, hint);
  }
}

/** Which of a node's two values are displacements. A boundary angle overrides the code. */
export function heldBy(code: number, angle: number): [number, number] {
  return angle === 0 ? [code % 10, Math.floor(code / 10)] : [0, 1];
}
