import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Fields } from '../../cards/layout.js';
import { expands } from '../../materials/material.js';
import { spaced } from '../../numerics/spacing.js';
import { type End, type Face, holds, radiiOf, type Tube, type Varying } from '../../solvers/tube/index.js';
import { readStations } from '../shared/cards/accuracy.js';
import { Laws } from '../shared/cards/laws/laws.js';
import { readGravity } from '../shared/cards/loads.js';
import { ENDS, GRAVITY, LENGTH, LOADS, PRESSURE, SPIN, STATIONS, TEMP, TOLERANCE } from './layouts.js';
import { type NamedLayer, placeWhere, readLayers } from './read-layers.js';
import { readFormula, VARIABLES } from './read-varying.js';

export interface TubeModel extends Tube {
  readonly layers: readonly NamedLayer[];
  readonly intervals: number;
  readonly across: number;
  readonly tolerance: number;
}

const MOST_STATIONS = 20_000;

export function readTube(deck: KeyedDeck): TubeModel | undefined {
  const laws = new Laws(deck, VARIABLES);
  const [lengthCard, endsCard] = [deck.one(LENGTH), deck.one(ENDS)];
  const length =
    lengthCard && new Checks(deck, lengthCard).positive('length').ok ? lengthCard.values.length : undefined;
  deck.require([LENGTH], 'LENGTH card');
  deck.require([ENDS], 'ENDS card', 'ENDS SYMMETRY SYMMETRY gives plane strain');
  const ends = [endsCard?.values.bottom ?? 'FREE', endsCard?.values.top ?? 'FREE'] as End[];
  const layers = readLayers(deck, laws, length);
  const loads = readLoads(deck, laws, ends, layers, length);
  const stations = readGrid(deck, layers?.length ?? 1);
  const tolerance = TOLERANCE.read(deck);
  laws.warnUncalled();
  return layers && length ? { length, layers, ends, ...loads, ...stations, tolerance } : undefined;
}

function readLoads(deck: KeyedDeck, laws: Laws, ends: readonly End[], layers?: readonly NamedLayer[], length?: number) {
  deck.require(LOADS, 'load', 'add a PRESSURE, TEMP, GRAVITY or SPIN card');
  const finite = <F extends Fields>(card: Card<F>, field: keyof F & string, face?: Face): Varying[] => {
    const formula = readFormula(laws, card, field);
    if (!formula || !layers || !length) return [];
    const [inner, outer] = radiiOf({ layers });
    const radii = [face === 'OUTER' ? outer : inner, face === 'INNER' ? inner : outer];
    const heights = [face === 'TOP' ? length : 0, face === 'BOTTOM' ? 0 : length];
    const law = formula.over(radii, heights);
    const place = placeWhere(radii, heights, (r, z) => !Number.isFinite(law.at(r, z)), law.landmarks);
    if (place) deck.reader.error('bad-formula', `the formula has no finite value ${place}`, card.at(field));
    const direction = face === 'INNER' || face === 'OUTER' ? 0 : 1;
    if (face && formula.law.breaks(VARIABLES[direction]).length > 0) {
      const [fixed, other] = direction === 0 ? VARIABLES : VARIABLES.toReversed();
      const message = `a table is read at ${fixed}, which is the same all over the ${face} face`;
      deck.reader.warn('doubtful-input', message, card.at(field), `to vary it along the face, write name(${other})`);
    }
    return [law];
  };
  const pressures = deck.sound(PRESSURE).flatMap((card) => {
    const face = card.values.face as Face;
    const end = ends[['BOTTOM', 'TOP'].indexOf(face)];
    if (end && holds(end, 1)) {
      deck.reader.error('conflicting-cards', `that end is ${end}, and takes no pressure`, card.at('face'));
    }
    return finite(card, 'value', face).map((law) => ({ ...law, face }));
  });
  const temperatures = deck.sound(TEMP).flatMap((card) => finite(card, 'rise'));
  const gravity = readGravity(deck, GRAVITY);
  const spin = deck.one(SPIN);
  const [heat] = deck.sound(TEMP);
  const lacks = (has: (layer: NamedLayer, r: number, z: number) => boolean): boolean =>
    !!length && !!layers?.every((one) => !placeWhere([one.inner, one.outer], [0, length], (r, z) => has(one, r, z)));
  for (const card of [gravity, spin]) {
    if (card && lacks((layer, r, z) => layer.at(r, z).density !== 0)) {
      deck.reader.error('bad-material', 'this load has nothing to act on: no layer has a density', card.at());
    }
  }
  if (heat && lacks((layer, r, z) => expands(layer.at(r, z)))) {
    deck.reader.error('bad-material', 'TEMP has nothing to act on: no layer has a coefficient of expansion', heat.at());
  }
  return { pressures, temperatures, gravity: gravity?.values.z ?? 0, spin: spin?.values.omega ?? 0 };
}

function readGrid(deck: KeyedDeck, layers: number): { intervals: number; across: number } {
  // The limit is on both counts together.
  const intervals = readStations(deck, STATIONS, { most: Number.POSITIVE_INFINITY });
  const [card] = deck.all(STATIONS);
  if (!card) return { intervals, across: STATIONS.fields.across.blank };
  const { across } = card.values;
  const checks = new Checks(deck, card).within('across', 1);
  const fits = (intervals + 1) * (across + 1) * layers <= MOST_STATIONS;
  checks.that(fits, undefined, `there are more than ${MOST_STATIONS} stations`, undefined, 'limit-exceeded');
  return { intervals, across };
}

export function stationsOf({ length, layers }: TubeModel, intervals: number, across: number) {
  return spaced(0, length, intervals).flatMap((z) =>
    layers.flatMap((layer) => spaced(layer.inner, layer.outer, across).map((r) => ({ layer, r, z }))),
  );
}
