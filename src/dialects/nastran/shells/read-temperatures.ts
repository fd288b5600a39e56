import type { Entry } from '../../../cards/bulk/entry.js';
import { TEMPP1 } from '../layouts/conditions.js';
import type { Choice, Subcase } from '../read/case-control.js';
import { readTemperatures } from '../read/sets.js';
import type { Plate, PlateTemperature } from './model.js';
import type { Surroundings } from './read-loads.js';

type Card = Entry<typeof TEMPP1.fields>;

/** Gives each element's temperature in a subcase: that of its TEMPP1, or else the mean of its corners. */
export function readPlateTemperatures({ deck, points, plates, indexes }: Surroundings) {
  const atPoints = readTemperatures(deck, points);
  const sets = new Map<number, Map<number, Card>>();
  for (const cards of deck.groups(TEMPP1)) {
    const [card] = cards;
    const own = sets.get(card.values.sid) ?? new Map<number, Card>();
    sets.set(card.values.sid, own);
    for (const e of [indexes.find(card.values.eid, card, 'eid') ?? [], indexes.listed(cards, 'more')].flat()) {
      if ((own.get(e) ?? card) !== card)
        card.error('duplicate-id', `element ${plates[e].id} has two temperatures in this set`, 'eid');
      own.set(e, card);
    }
  }
  const fieldOf = ({ id, at }: Choice): PlateTemperature[] => {
    const nodal = atPoints(id);
    const found = plates.map((plate, e) => {
      const card = sets.get(id)?.get(e);
      const rise = plate.nodes.reduce((sum, node) => sum + (nodal?.[node] ?? Number.NaN), 0) / plate.nodes.length;
      return card ? throughWall(card, plate) : { rise, gradient: 0, excess: [0, 0] };
    });
    const lacking = found.findIndex(({ rise }) => Number.isNaN(rise));
    if (lacking >= 0)
      deck.reader.error(
        'missing-card',
        `set ${id} gives no temperature for element ${plates[lacking].id}`,
        at,
        'TEMPD gives a default',
      );
    return found;
  };
  return ({ temperature, initial }: Subcase): PlateTemperature[] | undefined => {
    const before = temperature && initial && fieldOf(initial);
    return (
      temperature &&
      fieldOf(temperature).map(({ rise, gradient, excess }, e) => ({
        rise: rise - (before?.[e].rise ?? plates[e].wall.reference),
        gradient: gradient - (before?.[e].gradient ?? 0),
        excess: excess.map((value, k) => value - (before?.[e].excess[k] ?? 0)),
      }))
    );
  };
}

function throughWall({ values: { tbar, tprime, t1, t2 } }: Card, { wall }: Plate): PlateTemperature {
  const [lower, upper] = wall.laws?.fibres ?? [-wall.thickness / 2, wall.thickness / 2];
  const hasFibres = Boolean(t1 || t2);
  const isFromFibres = hasFibres && tbar === undefined && tprime === undefined && upper !== lower;
  const gradient = isFromFibres ? ((t2 ?? 0) - (t1 ?? 0)) / (upper - lower) : (tprime ?? 0);
  const rise = isFromFibres ? (t1 ?? 0) - gradient * lower : (tbar ?? 0);
  const excess = hasFibres ? [(t1 ?? 0) - rise - gradient * lower, (t2 ?? 0) - rise - gradient * upper] : [0, 0];
  return { rise, gradient, excess };
}
