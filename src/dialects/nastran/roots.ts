/** The roots that a METHOD asks for, from a solver that gives the lowest so many. */

import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';
import { type Eigenproblem, MOST_ROOTS } from './read/plan.js';

const FIRST_COUNT = 10;

/** @param lowest gives fewer only if there are no more */
export function rootsOf<Root extends { readonly value: number }>(
  { roots, loaded, subcase }: Eigenproblem,
  lowest: (count: number) => readonly Root[],
  diagnostics: Diagnostic[],
): Root[] {
  const { count: wanted = Number.POSITIVE_INFINITY, middle, overshoots } = roots;
  const sizeOf = ({ value }: Root): number => (loaded ? value : value / (2 * Math.PI));
  for (let count = roots.count ?? FIRST_COUNT; ; count = Math.min(2 * count, MOST_ROOTS)) {
    const all = lowest(count);
    const above = all.filter((root) => sizeOf(root) >= (middle ?? roots.lowest));
    const within = above.filter((root) => sizeOf(root) <= roots.highest);
    const isComplete = all.length < count || above.length >= wanted || within.length < above.length;
    if (!isComplete && count < MOST_ROOTS) continue;
    if (!isComplete) {
      diagnostics.push(
        warning('limit-exceeded', `only the lowest ${MOST_ROOTS} roots were searched`, roots.at, 'ask for fewer'),
      );
    }
    const distance = (root: Root): number => Math.abs(sizeOf(root) - (middle ?? 0));
    const candidates =
      middle === undefined
        ? above.slice(0, within.length + Number(overshoots))
        : all.toSorted((a, b) => distance(a) - distance(b));
    const found = candidates.slice(0, wanted).sort((a, b) => a.value - b.value);
    const lower = all.filter((root) => root.value > 0 && root.value < (found[0]?.value ?? Number.POSITIVE_INFINITY));
    if (found.length === 0) {
      const message = `subcase ${subcase.id} has no ${loaded ? 'positive buckling factor' : 'mode'} in the range of its METHOD`;
      diagnostics.push(warning(loaded ? 'no-buckling' : 'doubtful-input', message, roots.at));
    }
    if (loaded && lower.length > 0) {
      const message = `subcase ${subcase.id} buckles at a factor of ${lower[0].value.toPrecision(4)}, below those that are asked for`;
      diagnostics.push(warning('doubtful-input', message, roots.at, 'let the range start at 0'));
    }
    return found;
  }
}
