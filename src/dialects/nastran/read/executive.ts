/** The three sections of a deck, and the first of them, which names the analysis. */

import { BEGIN_BULK, CEND } from '../../../cards/bulk/detect.js';
import { type SourceLine, wholeLine, withoutComment } from '../../../cards/bulk/lines.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { PassedOver } from './passed-over.js';

export interface Executive {
  readonly analysis: 'statics' | 'modes' | 'buckling';
  /** True for the solutions numbered from 101, whose conventions differ in a few places from those of 1, 3 and 5. */
  readonly isModern: boolean;
  readonly at: Location;
}

const SOLUTIONS: Readonly<Record<Executive['analysis'], readonly [old: string, modern: string]>> = {
  statics: ['1 STATICS', '101 SESTATIC SESTATICS'],
  modes: ['3 MODES', '103 SEMODES'],
  buckling: ['5 BUCKLING', '105 SEBUCKL'],
};
const STEERING = 'ID TIME DIAG CHKPNT NASTRAN ASSIGN INIT GEOMCHECK ECHO ECHOON ECHOOFF DOMAINSOLVER'.split(' ');
const SUPPORTED = 'SOL 1, 3, 5, 101, 103 and 105 are supported';

export function sectionsOf(lines: readonly SourceLine[], reader: CardReader) {
  const cend = lines.findIndex(({ text }) => CEND.test(text));
  const begin = lines.findIndex(({ text }) => BEGIN_BULK.test(text));
  if (cend >= 0 && begin > cend) {
    // A mesh that is included may begin the section again.
    const begins = new Set(lines.slice(begin).filter(({ text }) => BEGIN_BULK.test(text)));
    for (const line of begins) {
      if (/=/.test(withoutComment(line.text)))
        reader.error('unsupported', 'superelements and auxiliary models are not supported', wholeLine(line));
    }
    return {
      executive: lines.slice(0, cend),
      cend: lines[cend],
      cases: lines.slice(cend + 1, begin),
      bulk: lines.slice(begin).filter((line) => !begins.has(line)),
    };
  }
  const message = `this NASTRAN deck lacks ${cend < 0 ? 'CEND' : 'BEGIN BULK after its CEND'}`;
  const hint = 'a job is SOL, CEND, the case control, BEGIN BULK and the bulk data, which may INCLUDE a mesh';
  reader.error('missing-card', message, lines[0] && wholeLine(lines[Math.max(0, cend)]), hint);
  return undefined;
}

export function readExecutive(
  lines: readonly SourceLine[],
  cend: SourceLine,
  reader: CardReader,
  passed: PassedOver,
): Executive | undefined {
  let found: Executive | undefined;
  let hasSolution = false;
  let skips: 'continuation' | 'alter' | undefined;
  for (const line of lines) {
    const text = withoutComment(line.text).trim().toUpperCase();
    const [name, value = ''] = text.split(/[\s,=]+/);
    const at = wholeLine(line);
    if (skips === 'continuation' || (skips === 'alter' && name !== 'SOL')) {
      if (skips === 'alter' ? name === 'ENDALTER' : !text.endsWith(',')) skips = undefined;
    } else if (name === 'SOL') {
      if (hasSolution) reader.error('duplicate-id', 'a deck has one SOL', at);
      hasSolution = true;
      found = solutionNamed(value, at);
      if (!found) reader.error('unsupported', `SOL ${value} is not supported`, at, SUPPORTED);
    } else if (name === 'APP') {
      if (!value.startsWith('DISP') || /SUBS/.test(text))
        reader.error('unsupported', `${text} is not supported`, at, 'only APP DISP is');
    } else if (STEERING.includes(name)) {
      passed.add(name, 'the run');
      if (text.endsWith(',')) skips = 'continuation';
    } else {
      reader.error('unsupported', `the executive statement ${name} is not supported`, at);
      if (['ALTER', 'COMPILE', 'BEGIN', 'RESTART'].includes(name)) skips = 'alter';
    }
  }
  if (!hasSolution) reader.error('missing-card', 'there is no SOL before CEND', wholeLine(cend), SUPPORTED);
  return found;
}

function solutionNamed(name: string, at: Location): Executive | undefined {
  for (const analysis of ['statics', 'modes', 'buckling'] as const) {
    const age = SOLUTIONS[analysis].findIndex((names) => names.split(' ').includes(name));
    if (age >= 0) return { analysis, isModern: age === 1, at };
  }
  return undefined;
}
