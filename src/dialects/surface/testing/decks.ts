import { readFileSync } from 'node:fs';
import { readDeck } from '../../../deck/read-deck.js';
import { cellAt } from '../../../results/table.js';
import { shippedDeck } from '../../../testing/run-deck.js';

export const ELEMENTS = ['HW+', 'HW', 'MITC4+', 'MITC4', 'MITC4S', 'QCS1', 'CUBIC', 'MITC9'];

/** A shipped deck in which each of these cards replaces the first of its keyword. A card "-WORD" takes those out. */
export function variant(name, ...cards) {
  const lines = shippedDeck(`surface/${name}`)
    .split('\n')
    .filter((line) => line !== 'END');
  const keyword = (card) => card.split(/[ ,]/)[0];
  const replaced = cards.map((card) => lines.findIndex((line) => keyword(line) === keyword(card)));
  const kept = lines.filter((line, i) => !replaced.includes(i) && !cards.includes(`-${keyword(line)}`));
  return [...kept, ...cards.filter((card) => card[0] !== '-')].join('\n');
}

export function deck(...cards) {
  return ['SURFACE', ...cards.flat(Infinity)].join('\n');
}

/** The cards of a rectangle P, with the corners A, B, C and D, of the section 1. */
export function rectangle(length, width) {
  return [
    'POINT A 0 0',
    `POINT B ${length} 0`,
    `POINT C ${length} ${width}`,
    `POINT D 0 ${width}`,
    'PANEL P 1 A B C D',
  ];
}

export function wall(E, nu, thickness, density = 0) {
  return [`MATERIAL 1 ${E} ${nu} ${density}`, `SECTION 1 1 ${thickness}`];
}

/** MacNeal and Harder's beam, twisted by a right angle, with a force along z at its tip. */
export function twistedBeam(thickness, force) {
  return [
    ...wall(29e6, 0.22, thickness),
    ...['SHAPE B 1 0 12 -0.55 0.55', 'FORMULA,B,Y,t*cos(s*pi/24)', 'FORMULA,B,Z,t*sin(s*pi/24)', 'FIX B.S1 CLAMPED'],
    ...[`EDGELOAD B.S2 0 0 ${force / 1.1}`, 'POINT TIP 12 0 0', 'WATCH TIP', 'STATIC'],
  ];
}

/** Solves a deck that must read without error. Only the tables that `rows(name)` asks for are worked out. */
export async function runDeck(text, options = {}) {
  const { problems, diagnostics } = await readDeck(text, options);
  if (problems.length === 0) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  const solution = await problems[0].model.solve(options);
  const known = new Map();
  const rows = (name) => {
    if (known.has(name)) return known.get(name);
    const columns = solution.tables.find((table) => table.name === name).columns();
    const rowAt = (_, row) => Object.fromEntries(columns.map((column) => [column.name, cellAt(column, row)]));
    return known.set(name, Array.from(columns[0].values, rowAt)).get(name);
  };
  return { solution, model: problems[0].model, rows, diagnostics: [...diagnostics, ...solution.diagnostics] };
}

/** The displacements of the first watched node, at the last step. */
export async function watched(text, options = {}) {
  const rows = (await runDeck(text, options)).rows('watched-displacements');
  return rows.find(({ step }) => step === rows.at(-1).step);
}

export function fixture(name) {
  const url = name.startsWith('gmsh-') ? `../../../../decks/surface/${name}` : name;
  return readFileSync(new URL(url, import.meta.url));
}

export function largest(rows, name) {
  return rows.reduce((most, row) => Math.max(most, Math.abs(row[name])), 0);
}
