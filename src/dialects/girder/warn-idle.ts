import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { vanishes } from '../../formulas/varying.js';
import { ACTIONS, type Action, DIRECTIONS } from '../../solvers/girder/model.js';
import { FOUNDATION, HINGE, SETTLE, SPRING, TWISTBED } from './layouts.js';
import type { Line } from './model.js';

const WITHOUT = ['since nothing bends the girder', 'since nothing twists the girder'];
const HINTS = ['bending and torsion are independent: add a LOAD', 'loads act through the shear centre: add a TORQUE'];

/** Warns of beds, springs, hinges and settlements that have no part in the actions that are solved. */
export function warnOfIdleCards(deck: KeyedDeck, lines: readonly Line[], needed: readonly Action[]): void {
  if (needed.length === 0 || deck.reader.failed) return;
  const directed = [...deck.sound(SPRING), ...deck.sound(HINGE), ...deck.sound(SETTLE)];
  const warnOfFirst = (directions: readonly string[], why: string, hint: string): void => {
    const card = directed.find(({ values }) => directions.includes(values.direction));
    if (card) deck.reader.warnUnused(card.at(), `${card.layout.name} in ${card.values.direction}`, why, hint);
  };
  for (const action of ACTIONS.filter((each) => !needed.includes(each))) {
    deck.warnUnused([[FOUNDATION, TWISTBED][action]], `here, ${WITHOUT[action]}`, HINTS[action]);
    warnOfFirst(DIRECTIONS.slice(2 * action, 2 * action + 2), WITHOUT[action], HINTS[action]);
  }
  if (needed.includes(1) && lines.every(({ rigidity }) => vanishes(rigidity[1]))) {
    warnOfFirst(['WARP'], 'since no section has a warping rigidity', 'give EIw on the SECTION cards');
  }
}
