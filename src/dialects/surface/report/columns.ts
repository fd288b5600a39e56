import type { Column, NumberColumn } from '../../../results/table.js';
import type { Mesh, ResultKind, StaticStates } from '../../../solvers/surface/index.js';

export const MOTION_NAMES = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'];
export const RESULTANT_NAMES = ['ns', 'nt', 'nst', 'ms', 'mt', 'mst', 'qs', 'qt'];

export function specOf(results: StaticStates, name: string): Omit<NumberColumn, 'values'> {
  const quantity = quantityOf(name);
  return { name, quantity, noise: results.noise(quantity) };
}

export function quantityOf(name: string): ResultKind {
  const kinds: Record<string, ResultKind> = { u: 'displacement', r: 'rotation', m: 'moment', v: 'stress' };
  return kinds[name[0]] ?? 'force';
}

/** The rows of a table that has the same items in each of several states. */
export class Rows {
  constructor(
    private readonly states: number,
    private readonly items: readonly number[],
  ) {}

  numbers(spec: Omit<NumberColumn, 'values'>, value: (item: number, state: number, index: number) => number): Column {
    const { items, states } = this;
    const values = new Float64Array(states * items.length);
    for (let state = 0, row = 0; state < states; state++)
      for (let i = 0; i < items.length; i++) values[row++] = value(items[i], state, i);
    return { ...spec, values };
  }

  texts(name: string, value: (item: number, index: number) => string): Column {
    const values = this.items.map(value);
    return { name, quantity: 'text', key: true, values: Array.from({ length: this.states }, () => values).flat() };
  }

  steps(factors: readonly number[]): Column[] {
    return [
      this.numbers({ name: 'step', quantity: 'id', key: true }, (_, state) => state + 1),
      this.numbers({ name: 'factor', quantity: 'factor' }, (_, state) => factors[state]),
    ];
  }

  node({ nodeIds }: Mesh, nodeOf = (item: number) => item): Column {
    return this.numbers({ name: 'node', quantity: 'id', key: true }, (item) => nodeIds[nodeOf(item)]);
  }

  position(mesh: Mesh, nodeOf = (item: number) => item): Column[] {
    return positionColumns(mesh).map((spec, k) => this.numbers(spec, (item) => coordinate(mesh, nodeOf(item), k)));
  }
}

export function positionColumns({ size }: Mesh): Omit<NumberColumn, 'values'>[] {
  return ['x', 'y', 'z'].map((name) => ({ name, quantity: 'position', noise: 1e-12 * size }));
}

/** Without the trace that the cosine of a right angle leaves. */
export function coordinate({ positions, size }: Mesh, node: number, axis: number): number {
  return Math.abs(positions[3 * node + axis]) < 1e-14 * size ? 0 : positions[3 * node + axis];
}

/** A part's name, with its section where a name has several. */
export function partName({ parts }: Mesh, part: number): string {
  const { name, section } = parts[part];
  return parts.some((other, k) => k !== part && other.name === name) ? `${name}/${section.id}` : name;
}
