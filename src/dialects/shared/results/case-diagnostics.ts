/** A warning that several cases share is said once, with their names. */

import { groupBy } from '../../../collections/collections.js';
import { type Diagnostic, isError } from '../../../diagnostics/diagnostic.js';

interface Said {
  readonly case: string;
  readonly diagnostic: Diagnostic;
}

const NUMBER = /(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;
const MOST_NAMED = 8;

export function saidOnce(results: readonly { case: string; diagnostics?: readonly Diagnostic[] }[]): Diagnostic[] {
  const all = results.flatMap(({ diagnostics = [], case: id }) =>
    diagnostics.map((diagnostic): Said => ({ case: id, diagnostic })),
  );
  const earlier = new Map<string, number>();
  // Two warnings of one case stay two, however like they are.
  const groups = groupBy(all, (said) => {
    const kind = kindOf(said.diagnostic);
    const own = `${said.case} ${kind}`;
    earlier.set(own, (earlier.get(own) ?? 0) + 1);
    return `${said.case === ''} ${earlier.get(own)} ${kind}`;
  });
  return [...groups.values()].map(spokenFor);
}

/** Warnings that differ only in their figures are of one kind. A factor at which the shell fails is always given. */
function kindOf(diagnostic: Diagnostic): string {
  const { severity, code, message, location } = diagnostic;
  const keepsFigures = isError(diagnostic) || code === 'limit-point' || /factor/.test(message);
  return [severity, code, location?.line, keepsFigures ? message : message.replace(NUMBER, '#')].join(' ');
}

/** The one with the largest figures speaks for the group. */
function spokenFor(group: readonly Said[]): Diagnostic {
  if (group[0].case === '') return group[0].diagnostic;
  const { diagnostic } = group.reduce((most, next) => (isLarger(next.diagnostic, most.diagnostic) ? next : most));
  const same = group.filter((said) => said.diagnostic.message === diagnostic.message);
  const others = group.filter((said) => !same.includes(said));
  const rest = others.length > 0 ? ` (and likewise in ${named(others)})` : '';
  return { ...diagnostic, message: `in ${named(same)}, ${diagnostic.message}${rest}` };
}

function isLarger(one: Diagnostic, other: Diagnostic): boolean {
  const [own, others] = [one, other].map(({ message }) => (message.match(NUMBER) ?? []).map(Number).map(Math.abs));
  const first = own.findIndex((figure, i) => figure !== others[i]);
  return first >= 0 && own[first] > others[first];
}

function named(group: readonly Said[]): string {
  const ids = group.map((said) => said.case);
  if (ids.length === 1) return `case ${ids[0]}`;
  const listed =
    ids.length > MOST_NAMED ? [...ids.slice(0, MOST_NAMED - 1), `${ids.length - MOST_NAMED + 1} more`] : ids;
  return `cases ${listed.slice(0, -1).join(', ')} and ${listed.at(-1)}`;
}
