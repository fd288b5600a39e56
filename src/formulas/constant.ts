/** Formulas whose names all stand for numbers. */

import { callsIn, type Expression, FormulaError, OPERATIONS } from './expression.js';

/** Whether formulas give this name, in lower case, a meaning of their own. */
export function isReserved(name: string): boolean {
  return name === 'pi' || OPERATIONS.has(name);
}

/** The names in a formula that are not reserved, each once. */
export function freeNamesOf(tree: Expression): string[] {
  return [...new Set([...callsIn(tree)].map(({ name }) => name).filter((name) => !isReserved(name)))];
}

/** The words of a formula as they were typed. The E of an exponent is none. */
export function wordsIn(formula: string): string[] {
  return formula.match(/(?<![\w.])[a-z]\w*/gi) ?? [];
}

export function checkArguments(name: string, given: number, wanted: number): void {
  if (given === wanted) return;
  throw new FormulaError(`${name} takes ${['no', 'one', 'two', 'three'][wanted]} argument${wanted === 1 ? '' : 's'}`);
}

/** @param values one for each of the formula's free names */
export function constantOf(tree: Expression, values: ReadonlyMap<string, number>): number {
  if (typeof tree === 'number') return tree;
  const operation = OPERATIONS.get(tree.name);
  checkArguments(tree.name, tree.args.length, operation?.length ?? 0);
  if (!operation) return tree.name === 'pi' ? Math.PI : (values.get(tree.name) ?? Number.NaN);
  const [a, b, c] = tree.args.map((arg) => constantOf(arg, values));
  return operation(a, b, c);
}
