/** The second section: subcases, and the sets that each selects. What stands above the first holds for all. */

import { type SourceLine, wholeLine, withoutComment } from '../../../cards/bulk/lines.js';
import { isInteger, realOf } from '../../../cards/bulk/numbers.js';
import type { CardReader } from '../../../cards/fixed/reader.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import type { PassedOver } from './passed-over.js';

/** A set or a subcase, and the command that names it. */
export interface Choice {
  readonly id: number;
  readonly at: Location;
}

type Selection = 'load' | 'spc' | 'method' | 'temperature' | 'initial' | 'material' | 'statsub';

export interface Subcase extends Choice, Partial<Record<Selection, Choice>> {
  label?: string;
  /** Of a model of rings: the family of its harmonics. */
  isSine?: boolean;
  /** Of a SUBCOM or a SYMCOM: the factors of the subcases before it. */
  factors?: number[];
  readonly kind: 'SUBCASE' | 'SYM' | 'SUBCOM' | 'SYMCOM' | 'REPCASE';
}

export interface CaseControl {
  readonly title: string;
  readonly above: Subcase;
  readonly subcases: readonly Subcase[];
  readonly parameters: readonly { name: string; value: string; at: Location }[];
}

export const MOST_SUBCASES = 1000;
const KINDS = ['SUBCASE', 'SYM', 'SUBCOM', 'SYMCOM', 'REPCASE'] as const;
const TEXTS = ['TITLE', 'SUBTITLE', 'LABEL', 'PLOTID'];
const PRINTING =
  `DISPLACEMENT VECTOR SPCFORCES OLOAD STRESS ELSTRESS FORCE ELFORCE STRAIN ELSTRAIN ESE EKE GPFORCE GPSTRESS
  MPCFORCES VELOCITY ACCELERATION THERMAL FLUX SVECTOR SDISPLACEMENT HARMONICS ECHO ECHOON ECHOOFF LINE MAXLINES SET MODES OUTPUT PLOTID SCAN NCHECK SUBTITLE
  WEIGHTCHECK GROUNDCHECK MEFFMASS ELSUM STRFIELD GPSDCON ELSDCON PAGE SEALL SUPER AUTOSPC RESVEC SMETHOD`.split(/\s+/);
const ACTING = 'LOAD SPC METHOD TEMPERATURE STATSUB AXISYMMETRIC SUBSEQ SYMSEQ PARAM ANALYSIS TITLE LABEL'.split(' ');
const COMMANDS = [...KINDS, ...ACTING, ...PRINTING];
/** A packet of plots should come last, but must not swallow a selection that follows it. */
const ENDS_PLOTS =
  /^\s*((SUBC\w*|SYM|SYMC\w*|REPC\w*)[\s=]+\d|PARAM\b|(LOAD|SPC|MPC|METH\w*|TEMP\w*|DEFORM|STAT\w*|AXIS\w*|S(UB|YM)S\w*|NSM|\w2GG|P2G)\s*(\([^)]*\))?\s*=)/i;

interface Command {
  readonly name: string;
  /** What stands in brackets after the name. */
  readonly option: string;
  /** As typed. */
  readonly value: string;
  readonly at: Location;
}

export function readCaseControl(
  lines: readonly SourceLine[],
  start: Location,
  reader: CardReader,
  passed: PassedOver,
  analysis?: string,
): CaseControl {
  const above: Subcase = { id: 1, at: start, kind: 'SUBCASE' };
  const subcases: Subcase[] = [];
  const parameters: { name: string; value: string; at: Location }[] = [];
  let title: string | undefined;
  for (const command of commandsOf(lines, passed)) {
    const { name, value, at } = command;
    const current = subcases.at(-1) ?? above;
    const kind = KINDS.find((known) => known === name);
    if (kind) {
      const { id } = choiceOf(command, reader);
      if (subcases.some((other) => other.id === id))
        reader.error('duplicate-id', `there is a subcase ${id} already`, at);
      if (subcases.length < MOST_SUBCASES) subcases.push({ ...above, id, at, kind });
      else reader.error('limit-exceeded', `the limit is ${MOST_SUBCASES} subcases`, at);
    } else if (name === 'TITLE') title ??= value;
    else if (name === 'LABEL' || (name === 'SUBTITLE' && current !== above)) current.label = value;
    else if (name === 'PARAM') {
      const [parameter, given = ''] = value.toUpperCase().split(/[\s,]+/);
      parameters.push({ name: parameter, value: given, at });
    } else if (name === 'ANALYSIS') checkAnalysis(command, analysis, reader);
    else if (PRINTING.includes(name)) passed.add(name, 'printing');
    else select(command, current, reader);
  }
  return { title: title ?? '', above, subcases: subcases.length > 0 ? subcases : [above], parameters };
}

/** A name may be cut to four letters, and a list runs on after a comma. */
function* commandsOf(lines: readonly SourceLine[], passed: PassedOver): Generator<Command> {
  for (let index = 0; index < lines.length; index++) {
    const at = wholeLine(lines[index]);
    const text = withoutComment(lines[index].text).trim();
    const [, typed, option = '', rest] = /^([A-Z]\w*|\S+)\s*(?:\(([^)]*)\)?)?\s*[=,]?\s*(.*)$/i.exec(text) ?? [];
    const name = fullName(typed.toUpperCase());
    if (name === 'OUTPUT' && option !== '') {
      const end = lines.findIndex((line, later) => later > index && ENDS_PLOTS.test(line.text));
      const count = (end < 0 ? lines.length : end) - index;
      passed.add(`OUTPUT(${option.toUpperCase().trim()})`, 'plotting', count);
      index += count - 1;
      continue;
    }
    let value = rest;
    let last = text;
    while (!TEXTS.includes(name) && /(,|\bTHRU|\bEXCEPT)$/i.test(last) && index + 1 < lines.length) {
      last = withoutComment(lines[++index].text).trim();
      value += last;
    }
    yield { name, option: option.toUpperCase().trim(), value: value.replace(/\p{Cc}/gu, ' '), at };
  }
}

function fullName(typed: string): string {
  if (COMMANDS.includes(typed)) return typed;
  if (/^SET\d+$/.test(typed)) return 'SET';
  const isShort = (name: string): boolean => typed.length >= 4 && name.startsWith(typed);
  const isPlural = (name: string): boolean => PRINTING.includes(name) && [`${name}S`, `${name}ES`].includes(typed);
  return COMMANDS.find((name) => isShort(name) || isPlural(name)) ?? typed;
}

function choiceOf({ name, value, at }: Command, reader: CardReader): Choice {
  if (!isInteger(value) || Number(value) < 0)
    reader.error('bad-number', `${name} needs a whole number, not "${value}"`, at);
  return { id: Number(value), at };
}

function checkAnalysis({ value, at }: Command, analysis: string | undefined, reader: CardReader): void {
  const asked = value.toLowerCase().slice(0, 4);
  if (!analysis || analysis.startsWith(asked) || (analysis === 'buckling' && asked === 'stat')) return;
  reader.error('unsupported', `ANALYSIS = ${value} is not the analysis of this SOL`, at, 'give it a deck of its own');
}

function select(command: Command, subcase: Subcase, reader: CardReader): void {
  const { name, option, value, at } = command;
  const choose = (...selections: Selection[]): void => {
    const choice = choiceOf(command, reader);
    for (const selection of selections) subcase[selection] = choice.id === 0 ? undefined : choice;
  };
  if (subcase.kind.endsWith('COM') && ['LOAD', 'SPC'].includes(name))
    reader.warnUnused(at, name, `since a ${subcase.kind} only adds up the subcases before it`);
  else if (name === 'LOAD' && option === '') choose('load');
  else if (name === 'SPC' && option === '') choose('spc');
  else if (name === 'METHOD' && 'STRUCTURE'.startsWith(option)) choose('method');
  else if (name === 'STATSUB' && 'BUCKLING'.startsWith(option)) choose('statsub');
  else if (name === 'TEMPERATURE' && ['', 'BOTH'].includes(option)) choose('temperature', 'material');
  else if (name === 'TEMPERATURE' && option === 'LOAD') choose('temperature');
  else if (name === 'TEMPERATURE' && option.startsWith('INIT')) choose('initial');
  else if (name === 'TEMPERATURE' && option.startsWith('MAT')) choose('material');
  else if (name === 'AXISYMMETRIC' && /^(SIN|COS)/i.test(value)) subcase.isSine = /^S/i.test(value);
  else if (name === 'SUBSEQ' || name === 'SYMSEQ') {
    const factors = value
      .toUpperCase()
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(realOf);
    if (factors.includes(undefined)) reader.error('bad-number', `${name} needs a list of numbers`, at);
    if (!subcase.kind.endsWith('COM'))
      reader.error('conflicting-cards', `${name} belongs in a ${name.slice(0, 3)}COM`, at);
    subcase.factors = factors.map((factor) => factor ?? 0);
  } else {
    const typed = option ? `${name}(${option})` : name === 'AXISYMMETRIC' ? `${name} = ${value}` : name;
    reader.error('unsupported', `the case control command ${typed} is not supported`, at);
  }
}
