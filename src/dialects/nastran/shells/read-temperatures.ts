import type { Entry } from '../../../cards/bulk/entry.js';
import { remembered } from '../../../collections/collections.js';
import { TEMPP1 } from '../layouts/conditions.js';
import { MATT1 } from '../layouts/properties.js';
import type { Job } from '../model.js';
import type { Choice, Subcase } from '../read/case-control.js';
import { readVariation } from '../read/materials.js';
import { readTemperatures } from '../read/sets.js';
import type { Plate, PlateTemperature } from './model.js';
import type { Surroundings } from './read-loads.js';

type Card = Entry<typeof TEMPP1.fields>;

/** Each element's temperature is that of its TEMPP1, or else the mean of its corners. `risesIn` counts from the state without stress. */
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
  const risesIn = ({ temperature, initial }: Subcase): PlateTemperature[] | undefined => {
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
  return { fieldOf, risesIn };
}

/** The plates, each of its materials at its own temperature. All the subcases share them. */
export function warmedPlates(
  { deck, plan, materials, parameters }: Job,
  plates: readonly Plate[],
  fieldOf: (choice: Choice) => readonly PlateTemperature[],
): readonly Plate[] {
  const variation = readVariation(deck, materials, parameters.massFactor);
  const subcases = [...plan.statics, ...plan.eigenproblems.flatMap(({ subcase, loaded }) => (loaded ? [] : subcase))];
  if (!variation || subcases.length === 0 || deck.reader.failed) return plates;
  const [{ material }] = subcases;
  const other = subcases.find((own) => own.material?.id !== material?.id || own.initial);
  if (other) {
    const message = 'with MATT1, all the subcases need the same TEMPERATURE(MATERIAL) or (BOTH), and no (INITIAL)';
    deck.reader.error('unsupported', message, (other.initial ?? other.material ?? other).at);
  } else if (!material) {
    deck.reader.warnUnused(
      deck.all(MATT1)[0].at(),
      'MATT1',
      'since no TEMPERATURE(MATERIAL) or (BOTH) selects a temperature for it',
    );
  }
  const temperatures = material && fieldOf(material);
  if (!temperatures || deck.reader.failed) return plates;
  const materialsAt = remembered(variation);
  return plates.map((plate, e) => ({
    ...plate,
    wall: (!deck.reader.failed && plate.wallIn(materialsAt(temperatures[e].rise))) || plate.wall,
  }));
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
