import { groupBy } from '../../../collections/collections.js';
import { coefficient, type Family } from '../../../fem/fourier/family.js';
import { brokenLine, type Pattern } from '../../../fem/fourier/pattern.js';
import { TEMPAX } from '../layouts/conditions.js';
import type { Choice, Subcase } from '../read/case-control.js';
import { readDefaultTemperatures, readTemperatures } from '../read/sets.js';
import { DEGREE } from '../read/systems.js';
import type { Surroundings } from './read-loads.js';

/** Each point's amplitude in a set, with NaN where it has none; undefined if no card has that set. */
type Field = (sid: number, family: Family) => ArrayLike<number> | undefined;

/** Gives the amplitude of the rise at the corners of each element. */
export function readRingTemperatures(around: Surroundings) {
  const { deck, points, cells, lastHarmonic } = around;
  const field: Field = lastHarmonic === undefined ? readTemperatures(deck, points) : readAroundRings(around);
  const reported = new Set<number>();
  const amplitudes = ({ id, at }: Choice, family: Family): ArrayLike<number> => {
    const found = field(id, family) ?? points.list.map(() => Number.NaN);
    const lacking = cells.flatMap(({ nodes }) => nodes).find((node) => Number.isNaN(found[node]));
    if (lacking !== undefined && !reported.has(id)) {
      deck.reader.error(
        'missing-card',
        `set ${id} gives no temperature for point ${points.list[lacking].id}`,
        at,
        'TEMPD gives a default',
      );
      reported.add(id);
    }
    return found;
  };
  return ({ temperature, initial }: Subcase, family: Family): number[][] | undefined => {
    if (!temperature || (family.n === 0 && family.sine)) return undefined;
    const [now, before] = [amplitudes(temperature, family), initial && amplitudes(initial, family)];
    return cells.map(({ nodes, reference }) =>
      nodes.map((node) => now[node] - (before?.[node] ?? (family.n === 0 ? reference : 0))),
    );
  };
}

function readAroundRings({ deck, points }: Surroundings): Field {
  const defaults = readDefaultTemperatures(deck);
  const sets = new Map<number, Map<number, Pattern>>();
  for (const cards of groupBy(deck.all(TEMPAX), ({ values }) => `${values.sid} ${values.rid}`).values()) {
    const [card] = cards;
    const { sid, rid } = card.values;
    const ordinates = cards
      .map(({ values }) => ({ theta: values.phi * DEGREE, value: values.t }))
      .sort((a, b) => a.theta - b.theta);
    const [first, last] = [ordinates[0].theta, ordinates[ordinates.length - 1].theta];
    const span = (last - first) / DEGREE;
    if (!(span > 0 && span < 360 + 1e-9)) {
      card.error(
        'bad-value',
        `ring ${rid} needs two angles or more, within one turn`,
        'phi',
        'for an even temperature, give 0 and 360',
      );
      continue;
    }
    if (span < 360 - 1e-9) {
      card.warn(
        'doubtful-input',
        `the angles of ring ${rid} span ${span.toFixed(1)} degrees; the rest is at zero`,
        'phi',
        'give a whole turn',
      );
      ordinates.push({ theta: last, value: 0 }, { theta: first + 2 * Math.PI, value: 0 });
    }
    sets.set(sid, (sets.get(sid) ?? new Map()).set(points.indexes.find(rid, card, 'rid'), brokenLine('', ordinates)));
  }
  return (sid, family) =>
    points.list.map((_, node) => {
      const pattern = sets.get(sid)?.get(node);
      return pattern ? coefficient(pattern, family, false) : (defaults.get(sid) ?? Number.NaN) * Number(family.n === 0);
    });
}
