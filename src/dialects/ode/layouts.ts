import { id, keyed, required, shortFormula, text, value } from '../../cards/keyed/keyed-layout.js';
import { LINE_TOLERANCES, orderCard, stationsCard, toleranceCard } from '../shared/cards/accuracy.js';
import { LAW, TABLE } from '../shared/cards/laws/layouts.js';

export const EQUATION = keyed(
  'EQUATION',
  'A linear equation in x; one card for each unknown. An unknown is any name that bears a prime on some card.',
  { equation: required(text("an equation, such as y'' + x*y = sin(x) or u' = v")) },
);

export const CONDITION = keyed(
  'CONDITION',
  'A linear condition at one place or several. On an interval, give as many as the orders of the unknowns add up to.',
  { condition: required(text("a condition, such as y(0) = 1, y'(1) + 2*y(1) = 0, y(0) = y(pi) or y(-inf) = 0")) },
);

export const JUMP = keyed('JUMP', 'A step in an unknown or a derivative inside the interval, as from a point load.', {
  jump: required(text("the value after the place less that before it, such as y'(0.5) = -1")),
});

export const INTERVAL = keyed('INTERVAL', 'The range of x. With WHOLELINE it is only the range that is reported.', {
  from: required(shortFormula('the start: a number, or a formula without blanks such as -pi/2')),
  to: required(shortFormula('the end, likewise')),
});

export const WHOLELINE = keyed('WHOLELINE', 'Solves one equation from minus to plus infinity.', {
  length: value('the distance over which the tails fall by a factor e, or somewhat more', 1),
  centre: value('the x around which the solution varies'),
});

export const ORDER = orderCard(
  'With WHOLELINE: fixes the degree, which else is raised until TOLERANCE is met.',
  'the degree of the series',
);

export const POINT = keyed('POINT', 'One more place at which results are reported.', {
  id: required(id('its name or number')),
  x: required(value('its place')),
});

export const STATIONS = stationsCard('over INTERVAL');
export const TOLERANCE = toleranceCard('1E-8', LINE_TOLERANCES);

export const LAYOUTS = [INTERVAL, EQUATION, CONDITION, JUMP, LAW, TABLE, WHOLELINE, ORDER, POINT, STATIONS, TOLERANCE];
