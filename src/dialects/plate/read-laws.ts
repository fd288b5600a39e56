import type { Card } from '../../cards/fixed/card.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Fields, Layout } from '../../cards/layout.js';
import { inBrief, rounded } from '../../diagnostics/numbers.js';
import { areaFeaturesOf } from '../../formulas/area-features.js';
import { type Expression, FormulaError } from '../../formulas/expression.js';
import { marksOf } from '../../formulas/features.js';
import { parse } from '../../formulas/parse.js';
import { uses } from '../../formulas/separate.js';
import { APART, jumpsOf, lowestOf, type PlanFunction, type Quadrilateral } from '../../solvers/plate/index.js';
import { Laws } from '../shared/cards/laws/laws.js';

/** A thickness below this part of the largest is none. */
const VANISHING = 1e-6;

const VARIABLES = ['x', 'y', 't'];

/** Reads a plate's formulas, and gathers the lines on which they are not smooth. */
export class PlateLaws extends Laws {
  readonly lines: number[][][] = [];
  private readonly histories = new Map<string, (t: number) => number>();

  constructor(
    deck: KeyedDeck,
    private readonly shape: Quadrilateral | undefined,
  ) {
    super(deck, VARIABLES);
  }

  /** Gives a field's formula to some work, which may throw a `FormulaError`. */
  with<F extends Fields, T>(card: Card<F>, field: keyof F & string, work: (formula: Expression) => T): T | undefined {
    return this.reporting(card, field, () => work(this.resolve(parse(String(card.values[field])))));
  }

  /** A thickness or a pressure cannot depend on time, so there T can only be a parameter. */
  protected override variablesIn({ name }: Layout, field: string): readonly string[] {
    return name !== 'LAW' && field === 'formula' ? ['x', 'y'] : VARIABLES;
  }

  /** A formula in x and y that must be finite, and perhaps positive, all over the plate. */
  inPlan<F extends Fields>(card: Card<F>, what: string, formula: Expression, isPositive = false): PlanFunction {
    if (uses(formula, 't')) throw new FormulaError(`the ${what} cannot depend on t`);
    const [law, shape] = [this.lawOf(formula), this.shape];
    if (!shape) return law.at;
    if (law.constant !== undefined) {
      if (isPositive && law.constant <= 0)
        throw new FormulaError(`the ${what} is ${law.constant}, but must be above 0`);
      return law.at;
    }
    const area = { variables: VARIABLES, at: (xi: number, eta: number) => [...shape.inPlan([xi, eta]), 0] };
    const flexibility = (thickness: number): number => thickness ** -3;
    const features = areaFeaturesOf(formula, area, APART, isPositive ? flexibility : undefined);
    const marks = features.breaks.map((places, axis) => [...places, ...features.bands[axis].flat()]);
    const { place, value, largest } = lowestOf(shape, law.at, marks);
    const where = `at (${shape.inPlan(place).map(inBrief).join(', ')})`;
    if (!Number.isFinite(value)) throw new FormulaError(`the ${what} has no finite value ${where}`);
    if (isPositive && value <= VANISHING * largest) {
      const shown = value < -VANISHING * largest ? rounded(value, 6) : 0;
      throw new FormulaError(`the ${what} falls to ${shown} ${where}, but must be above 0`);
    }
    const { places, isOblique } = jumpsOf(shape, law.at);
    this.lines.push(places, marks);
    if (features.doubt) {
      const [x, y] = shape.inPlan(features.doubt);
      this.warnUnresolved(card.at(), { x, y });
    } else if (isOblique || features.isOblique) {
      const message = `the ${what} jumps along a line that the splines cannot follow, or has a ridge there, so the estimates may be too low`;
      const hint = 'a jump is followed if it divides two opposite edges in the same ratio; for a load, try PATCH';
      this.deck.reader.warn('doubtful-input', message, card.at(), hint);
    }
    return law.at;
  }

  /** The times at which a formula in t jumps, kinks or peaks narrowly. */
  momentsOf<F extends Fields>(card: Card<F>, formula: Expression, end: number): number[] {
    const features = this.lawOf(formula).featuresAlong({ from: 0, to: end, at: (t) => [0, 0, t] });
    if (features.doubt !== undefined) this.warnUnresolved(card.at(), { t: features.doubt });
    return marksOf(features);
  }

  /** A formula in t. Equal formulas give the same function, so that their loads are solved together. */
  inTime(what: string, formula: Expression): (t: number) => number {
    if (uses(formula, 'x', 'y')) throw new FormulaError(`the ${what} may depend only on t`, 'call a table as name(t)');
    const [{ at }, key] = [this.lawOf(formula), JSON.stringify(formula)];
    const history = this.histories.get(key) ?? ((t: number) => at(0, 0, t));
    this.histories.set(key, history);
    return history;
  }
}
