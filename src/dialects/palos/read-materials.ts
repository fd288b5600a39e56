import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import { type CardReader, wholeCard } from '../../cards/fixed/reader.js';
import type { Fields, Layout } from '../../cards/layout.js';
import type { Line } from '../../cards/text/source.js';
import {
  type Analysis,
  isPositiveDefinite,
  type SolidMaterial,
  type TabulatedModuli,
} from '../../solvers/solid/index.js';
import { opensWithReal, roughNumbers } from '../shared/legacy/card-shapes.js';
import { type Count, reportTooFew, reportTooMany } from '../shared/legacy/counts.js';
import { looksLikeMaterial, looksLikeModuli, looksLikeThermal } from './card-shapes.js';
import { MATERIAL, MODULI, THERMAL, YIELD } from './layouts.js';
import type { PalosMaterial, TabulatedYield } from './problem.js';

/** Undefined if the deck has lost its place. */
export function readMaterials(reader: CardReader, count: Count, analysis: Analysis): PalosMaterial[] | undefined {
  const materials = new Map<number, PalosMaterial>();
  const all: PalosMaterial[] = [];
  while (all.length < count.value) {
    const next = reader.peek();
    if (next && all.length > 0 && isFirstNodeCard(next.text, materials.has(1))) {
      reportTooFew(reader, count, all.length, next.line);
      return undefined;
    }
    const card = readDue(reader, MATERIAL, `material card ${all.length + 1} of ${count.value}`, holdsConstants);
    const material = card && readMaterial(reader, card, analysis);
    if (!material) return undefined;
    const twin = materials.get(material.number);
    if (twin && !card.faulty) {
      const message = `material ${twin.number} is given already, on line ${twin.card.line}`;
      reader.error('duplicate-id', message, card.at('material'));
    }
    materials.set(material.number, twin ?? material);
    all.push(material);
  }
  const next = reader.peek();
  if (next && looksLikeMaterial(next.text)) reportTooMany(reader, count, next.line);
  else if (next && opensWithReal(next.text)) reportMisplaced(reader, next, 'the card of node 1');
  else return all;
  return undefined;
}

/** The next card, unless it is plainly of another kind: reading on out of step would only multiply the fault. */
function readDue<F extends Fields>(
  reader: CardReader,
  layout: Layout<F>,
  due: string,
  isOther: (text: string) => boolean,
): Card<F> | undefined {
  const next = reader.peek(layout.mayBeBlank);
  if (!next || !isOther(next.text)) return reader.read(layout, due);
  reportMisplaced(reader, next, due);
  return undefined;
}

function reportMisplaced(reader: CardReader, found: Line, due: string): void {
  const hint = 'a material card is followed by a moduli and a thermal card for each temperature, then any yield card';
  reader.error('missing-card', `${due} is due here, but this is another kind of card`, wholeCard(found), hint);
}

function holdsConstants(text: string): boolean {
  return opensWithReal(text) || (looksLikeModuli(text) && roughNumbers(text)[3] !== 0);
}

/** Node 1's card, told from a second card for material 1 by having no word on it. */
function isFirstNodeCard(text: string, hasMaterial1: boolean): boolean {
  return /^(1 {3}1|\s*0?\s*,\s*1\s*,)/.test(text) || (hasMaterial1 && /^( {4}1|1,1,)[^A-DF-Z]*$/i.test(text));
}

function readMaterial(
  reader: CardReader,
  card: Card<typeof MATERIAL.fields>,
  analysis: Analysis,
): PalosMaterial | undefined {
  const { material: number, temperatures, density } = card.values;
  const kind = card.values.kind === 'SHELL' ? 'shell' : 'solid';
  if (!card.faulty) checkMaterialCard(reader, card);
  const isNoModuliCard = (text: string): boolean =>
    looksLikeMaterial(text) || (kind === 'solid' && looksLikeThermal(text));
  const isNoThermalCard = (text: string): boolean => looksLikeMaterial(text) || looksLikeModuli(text);
  const moduli: TabulatedModuli[] = [];
  const yieldMatrices: TabulatedYield[] = [];
  const count = Math.max(1, temperatures);
  while (moduli.length < count) {
    const elastic = readDue(reader, MODULI, `a moduli card of material ${number}`, isNoModuliCard);
    const thermal = elastic && readDue(reader, THERMAL, `a thermal card of material ${number}`, isNoThermalCard);
    if (!elastic || !thermal) return undefined;
    const { c44, ...normal } = elastic.values;
    // Only the shear in the plane acts, so the others are taken as the same.
    const row = { ...normal, g12: c44, g13: c44, g23: c44, ...thermal.values };
    const sound = card.faulty || elastic.faulty || checkModuli(reader, elastic, row, kind, analysis, moduli.at(-1));
    // Past the first pair, bad cards more likely mean a wrong count of temperatures than more slips.
    if (moduli.length > 0 && (!sound || elastic.faulty)) return undefined;
    moduli.push(row);
    if (card.values.yield === 0) continue;
    const isDue =
      moduli.length === count || yieldMatrices.length > 0 || (moduli.length === 1 && yieldCardIsNext(reader));
    if (!isDue) continue;
    const isNoYieldCard = (text: string): boolean =>
      looksLikeMaterial(text) || (moduli.length < count && hasShearModulus(text));
    const yieldCard = readDue(reader, YIELD, `the yield card of material ${number}`, isNoYieldCard);
    if (!yieldCard) return undefined;
    yieldMatrices.push({ ...yieldCard.values, temperature: row.temperature });
  }
  return { number, card, kind, density, moduli, yieldMatrices };
}

/**
 * The report's manual has a yield card for each temperature, and its program one after the last. Where moduli come
 * next they fill eight fields, and a thermal card of three follows them.
 */
function yieldCardIsNext(reader: CardReader): boolean {
  const { position } = reader;
  const next = reader.peek();
  if (!next || hasShearModulus(next.text)) return false;
  reader.position = next.line;
  const after = reader.peek(true);
  reader.position = position;
  return after !== undefined && roughNumbers(after.text).slice(3).some(Boolean);
}

/** A label in the last columns has no point. */
function hasShearModulus(text: string): boolean {
  return text.includes(',')
    ? Boolean(roughNumbers(text)[7])
    : /\./.test(text.slice(70, 80)) && Boolean(Number(text.slice(70, 80)));
}

function checkMaterialCard(reader: CardReader, card: Card<typeof MATERIAL.fields>): void {
  const { density, kind } = card.values;
  new Checks(reader, card).within('material', 1);
  new Checks(reader, card, 'bad-count').notNegative('temperatures');
  if (density < 0)
    reader.warn('doubtful-input', 'the density is negative, which reverses the body forces', card.at('density'));
  if (kind === 'SHELL' && card.values.yield !== 0) {
    reader.warn('doubtful-input', 'the yield criterion is not evaluated for a shell', card.at('yield'));
  }
}

function checkModuli(
  reader: CardReader,
  card: Card<typeof MODULI.fields>,
  moduli: TabulatedModuli,
  kind: SolidMaterial['kind'],
  analysis: Analysis,
  before?: TabulatedModuli,
): boolean {
  if (!isPositiveDefinite(moduli, kind, analysis)) {
    const needed = kind === 'solid' ? (['c11', 'c33', 'c44'] as const) : (['c11'] as const);
    const field = [...needed, ...(analysis === 'axisymmetric' ? (['c22'] as const) : [])].find(
      (name) => card.values[name] <= 0,
    );
    const hint = field
      ? `${field} must be above 0`
      : 'c12, c13 or c23 is too large beside c11, c22 and c33; if isotropic, nu must lie between -1 and 0.5';
    reader.error('bad-material', 'the moduli are not positive definite', card.at(field), hint);
    return false;
  }
  if (!before || moduli.temperature > before.temperature) return true;
  const message = `temperature ${moduli.temperature} comes after ${before.temperature}`;
  reader.error('out-of-order', message, card.at('temperature'), "a material's temperatures go in rising order");
  return false;
}
