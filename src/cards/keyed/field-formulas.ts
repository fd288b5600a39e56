/** Formulas in the numeric fields of keyed cards. Only what is no number comes here. */

import type { Location } from '../../diagnostics/diagnostic.js';
import { freeNamesOf } from '../../formulas/constant.js';
import { FormulaError } from '../../formulas/expression.js';
import { parse } from '../../formulas/parse.js';
import type { FieldFormulas, FormulaReading } from '../fixed/card.js';
import type { Field } from '../layout.js';
import { FaultyParameter, type Parameters } from './parameters.js';

/** Numbers that have run together, as in 1.0-2.0, and a cell that a spreadsheet has made a date. */
const SLIP = /^([-+.\s]|\d([ED][-+]?\d)?)+$|^\d\d?\/\d\d?\/\d\d(\d\d)?$/i;
/** Round-off, as in 0.3/0.1, must not spoil a whole number. */
const NEARLY_WHOLE = 1e-9;

export function fieldFormulas(parameters: Parameters): FieldFormulas {
  const read = (typed: string, field: Field, at?: Location): FormulaReading | undefined => {
    if (SLIP.test(typed)) return undefined;
    try {
      return workOut(typed, field, parameters, at);
    } catch (fault) {
      if (fault instanceof FaultyParameter) return {};
      if (!(fault instanceof FormulaError)) throw fault;
      const isMeant = parameters.names.length > 0 || (/[*/^(]/.test(typed) && field.variables !== undefined);
      if (!isMeant) return undefined;
      const isCut = typed.split('(').length > typed.split(')').length;
      const hint = isCut
        ? `a field's formula has no blank or comma; a ${field.variables ? 'LAW' : 'PARAM'} card's may have both`
        : fault.hint;
      return { fault: { code: 'bad-formula', message: fault.message, hint } };
    }
  };
  return { read, namesParameter: (typed) => parameters.namedIn(typed).length > 0 };
}

function workOut(typed: string, field: Field, parameters: Parameters, at?: Location): FormulaReading {
  const tree = parse(typed);
  if (field.variables) {
    if (!freeNamesOf(tree).every((name) => parameters.has(name))) return { value: typed };
    if (at && !parameters.checkAgainst(field.variables, typed, at)) return {};
  }
  // A zero has no sign on a card.
  const value = parameters.evaluate(tree) + 0;
  if (field.kind !== 'integer') return { value };
  const whole = Math.round(value) + 0;
  if (Math.abs(value - whole) <= NEARLY_WHOLE) return { value: whole };
  const hint = `expected a whole number: ${field.help}. floor(${typed}+0.5) rounds it`;
  return { fault: { code: 'bad-number', message: `"${typed}" is ${value}, which is not a whole number`, hint } };
}
