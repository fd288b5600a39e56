import { id, keyed, required, text, value } from '../../../../cards/keyed/keyed-layout.js';

export const LAW = keyed('LAW', 'Names a number or a formula, for use in other formulas.', {
  name: required(id('a name that starts with a letter')),
  formula: required(text('a formula, such as 2.1E7*(1 + x/30)^3')),
});

export const TABLE = keyed(
  'TABLE',
  'One point of a broken line, which formulas call as name(x). End values are held; a place given twice is a jump.',
  {
    name: required(id('a name that starts with a letter')),
    at: required(value('the place, rising from card to card')),
    value: required(value('the value there')),
  },
);
