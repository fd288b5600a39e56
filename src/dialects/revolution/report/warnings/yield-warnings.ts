/** Where a shell that has yielded leans on a part that stays elastic, or on a shape that is guessed. */

import { type Diagnostic, warning } from '../../../../diagnostics/diagnostic.js';
import { percent, roughly } from '../../../../diagnostics/numbers.js';
import { type Excess, elasticExcesses, type State, type YieldedShell } from '../../../../solvers/revolution/index.js';
import type { Problem } from '../../read/problem.js';

const WORDS: Readonly<Record<Excess['kind'], (usage: number) => [message: string, hint: string]>> = {
  shear: (usage) => [
    `transverse shear stays elastic, and its mean stress reaches ${percent(usage)} of the yield stress in shear`,
    'the wall is weaker than the results show; spread the load, or thicken the wall there',
  ],
  torsion: (usage) => [
    `a ring's torsion stays elastic, and reaches ${roughly(usage)} times the yield stress in shear`,
    'model the ring as LINE segments with a SECTION, which yield in every way',
  ],
  panel: (usage) => [
    `the bending of members in the wall stays elastic, and takes them to ${roughly(usage)} times their yield stress`,
    'the frame is weaker in shear than the results show',
  ],
  'ring shape': () => [
    'this ring has yielded in bending, and its extreme fibres are not given, so it is taken as a solid rectangle',
    'give inner, outer, below and above on its + card',
  ],
  'member shape': () => [
    'these members have yielded in bending, and their extreme fibres are not given, so they are taken as flat bars',
    'give minus and plus on the + card',
  ],
};

export function yieldedWarnings(
  { cardOf, statics, transient }: Problem,
  state: State,
  yielded: YieldedShell,
): Diagnostic[] {
  return elasticExcesses(state, yielded).map(({ kind, usage, part, segment }) => {
    const [message, hint] = WORDS[kind](usage);
    const at = (part && cardOf.get(part)) ?? statics?.at ?? transient?.at;
    return warning('simplification', part ? message : `in segment ${segment.id}, ${message}`, at, hint);
  });
}
