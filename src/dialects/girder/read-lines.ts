import type { Card } from '../../cards/fixed/card.js';
import { Checks } from '../../cards/fixed/checks.js';
import { Catalogue } from '../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import { vanishes } from '../../formulas/varying.js';
import { spaced } from '../../numerics/spacing.js';
import type { Action } from '../../solvers/girder/index.js';
import { LINE_INTERVALS, readStations } from '../shared/cards/accuracy.js';
import type { Law, Laws } from '../shared/cards/laws/laws.js';
import { along, faultIn } from '../shared/cards/laws/properties.js';
import { LINE, SECTION, STATIONS } from './layouts.js';
import type { Line, Point } from './model.js';

const MOST_STATIONS = 100_000;
const RIGIDITIES = ['EI', 'GK', 'EIw'] as const;

type Section = { card: Card<typeof SECTION.fields>; EI?: Law; GK?: Law; EIw?: Law };

/** The lines in rising x, or undefined if any is at fault. Only the rigidities of the `needed` actions are checked. */
export function readLines(
  deck: KeyedDeck,
  laws: Laws,
  points: Catalogue<Point>,
  needed: readonly Action[],
): Line[] | undefined {
  const sections = readSections(deck, laws);
  const cards = deck.all(LINE);
  const intervals = readStations(deck, STATIONS, LINE_INTERVALS);
  deck.require([LINE], 'LINE card');
  if (cards.length * intervals > MOST_STATIONS || points.items.length > MOST_STATIONS + 1) {
    deck.reader.error('limit-exceeded', `the lines have more than ${MOST_STATIONS} stations`, deck.heading);
    return undefined;
  }
  const places = points.items.map(({ x }) => x).sort((a, b) => a - b);
  const indices = new Map(places.map((x, k) => [x, k]));
  const ids = new Catalogue<never>('line', deck);
  const found = cards.flatMap((card) => {
    ids.define(card, 'id', undefined);
    if (card.faulty) return [];
    const [start, end, section] = [points.find(card, 'from'), points.find(card, 'to'), sections.find(card, 'section')];
    if (!start || !end || !section) return [];
    const [from, to] = [start.x, end.x];
    if (to - from <= 1e-9 * Math.abs(from) + 1e-30) {
      deck.reader.error('bad-geometry', `the line runs from x = ${from} to ${to}, but x must rise`, card.at('to'));
      return [];
    }
    const rigidity = [along(section.EI, from, to), along(section.EIw, from, to, section.card.values.rho)];
    const tension = [along(undefined, from, to), along(section.GK, from, to)];
    const own = places.slice(indices.get(from), (indices.get(to) ?? 0) + 1);
    const between = spaced(from, to, intervals).filter((x) => own.every((p) => Math.abs(p - x) > 1e-9 * (to - from)));
    const stations = [...own, ...between].sort((a, b) => a - b);
    const line = { id: card.values.id, from, to, rigidity, tension, stations, section: section.card.at() };
    return [{ card, section, line }];
  });

  const warps = found.some(({ line }) => !vanishes(line.rigidity[1]));
  const reported = new Set<string>();
  for (const { section, line } of found) {
    const checks = [
      { action: 0, field: 'EI', property: line.rigidity[0], least: Number.MIN_VALUE },
      { action: 1, field: 'GK', property: line.tension[1], least: warps ? 0 : Number.MIN_VALUE },
      { action: 1, field: 'EIw', property: line.rigidity[1], least: warps ? Number.MIN_VALUE : 0 },
    ] as const;
    for (const { action, field, property, least } of checks) {
      const fault = needed.includes(action) && faultIn(property, line.from, line.to, least);
      const doubt = needed.includes(action) ? property.doubt : undefined;
      if ((!fault && doubt === undefined) || reported.has(field + section.card.line)) continue;
      reported.add(field + section.card.line);
      const hint = action === 0 ? 'the girder is bent' : 'torsion needs EIw on every section, or GK and no EIw on any';
      if (fault) deck.reader.error('bad-material', `${field} ${fault}`, section.card.at(field), hint);
      else if (doubt !== undefined) laws.warnUnresolved(section.card.at(field), { x: doubt });
    }
  }
  if (cards.length === 0 || found.length < cards.length || deck.incomplete) return undefined;

  found.sort((a, b) => a.line.from - b.line.from);
  const broken = found.findIndex(({ line }, k) => k > 0 && line.from !== found[k - 1].line.to);
  if (broken < 0) return found.map(({ line }) => line);
  const [before, { line, card }] = [found[broken - 1].line, found[broken]];
  const message = `line ${line.id} starts at x = ${line.from}, but line ${before.id} ends at ${before.to}`;
  deck.reader.error('bad-geometry', message, card.at('from'), 'lines join end to end, with no gap or overlap');
  return undefined;
}

function readSections(deck: KeyedDeck, laws: Laws): Catalogue<Section> {
  const sections = new Catalogue<Section>('section', deck);
  for (const card of deck.all(SECTION)) {
    const given = card.faulty ? [] : RIGIDITIES.filter((field) => card.values[field] !== '');
    const section: Section = { card };
    for (const field of given) section[field] = laws.read(card, field);
    const isSound = given.every((field) => section[field]) && new Checks(deck, card).positive('rho').ok;
    sections.define(card, 'id', isSound ? section : undefined);
  }
  return sections;
}
