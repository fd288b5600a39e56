import { Checks } from '../../../cards/fixed/checks.js';
import { Catalogue } from '../../../cards/keyed/catalogue.js';
import type { KeyedDeck } from '../../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../../cards/layout.js';
import type { Location } from '../../../diagnostics/diagnostic.js';
import { percent } from '../../../diagnostics/numbers.js';
import { harmonicsOf, isEndless, shareLeftOut } from '../../../fem/fourier/pattern.js';
import { lineBetween } from '../../../fem/regions/curves.js';
import { gap } from '../../../fem/regions/outline.js';
import type { Material } from '../../../materials/material.js';
import { spaced } from '../../../numerics/spacing.js';
import {
  type Body,
  type Cut,
  type LoadCase,
  partsOf,
  patternsOf,
  type Region,
  type Request,
} from '../../../solvers/body/index.js';
import { readStations } from '../../shared/cards/accuracy.js';
import { CASE, type Cases, COMBINE, readCases } from '../../shared/cards/cases.js';
import { readSolids } from '../../shared/cards/materials/solids.js';
import { ANGLES, AROUND, FOURIER, readAngles, readPatterns } from '../../shared/cards/patterns.js';
import {
  CONDUCT,
  CUT,
  FOLD,
  HARMONICS,
  HEAT,
  LOADS,
  MESH,
  MODES,
  NODE,
  ORTHO3D,
  PLANE,
  QUAD,
  REGION,
  STATIC,
  STATIONS,
  TOLERANCE,
  TRIA,
} from '../layouts.js';
import { type Drawing, type NamedPoint, placeInWords, readCurves, readPoints, type Section } from './drawing.js';
import { Formulas } from './formulas.js';
import { readElementCards, readMeshFile } from './given-elements.js';
import { sectionOf } from './given-mesh.js';
import { CaseReader } from './loads.js';
import { edgeFieldsOf, readOutline } from './outline.js';
import { meshOutline } from './outline-mesh.js';
import { allPoints, Places, pointFinder } from './places.js';
import { type PlacedSupport, readSupports } from './supports.js';

export interface NamedCut extends Cut {
  readonly bendsAll: boolean;
}

export interface Problem {
  readonly heading: Location;
  readonly body: Omit<Body, 'supports'> & { readonly supports: readonly PlacedSupport[] };
  readonly section: Section;
  readonly cases?: Cases;
  /** One for each case, or one in all. */
  readonly loadCases: readonly LoadCase[];
  /** Its points are those in or on the body. */
  readonly request: Omit<Request, 'points' | 'cuts'> & {
    readonly points: readonly NamedPoint[];
    readonly cuts: readonly NamedCut[];
  };
  readonly degrees: readonly number[];
  readonly intervals: number;
  readonly statics?: { readonly at: Location };
  readonly modes?: { readonly at: Location; readonly count: number };
}

const MOST_MODES = 200;
const MOST_CUTS = 200;
const MOST_REGIONS = 200;
const MOST_PARTS = 50;
const MOST_INTERVALS = 1000;
/** The share of an endless pattern that HARMONICS may leave out without a word. */
const MAY_BE_LEFT_OUT = 0.05;

export function readProblem(deck: KeyedDeck): { problem?: Problem; drawing: Drawing } {
  const plane = deck.one(PLANE)?.values.state as Body['plane'];
  const materials = readSolids(deck, ORTHO3D);
  const conductivities = readConductivities(deck, materials);
  const patterns = readPatterns(deck);
  const formulas = new Formulas(deck);
  const cases = readCases(deck, LOADS);
  const drawing = readPoints(deck, deck.has(PLANE));
  const section = readSection(deck, drawing, materials, formulas);
  const settings = { tolerance: TOLERANCE.read(deck), harmonics: HARMONICS.read(deck) };
  const intervals = readStations(deck, STATIONS, { most: MOST_INTERVALS });
  const modes = MODES.read(deck, { most: MOST_MODES });
  const statics = deck.one(STATIC) || !deck.has(MODES) ? { at: deck.placeOf(STATIC) } : undefined;
  if (statics)
    deck.require(LOADS, 'load', 'add a PRESSURE, TRACTION, TEMP, GRAVITY or SPIN card, or ask for MODES alone');
  if (!section) return { drawing };

  const { mesh } = section;
  const regions = section.regions.map(
    ({ id, material }): Region => ({ id, material, conductivity: conductivities.get(material) }),
  );
  const places = new Places(deck, drawing, section);
  const context = { deck, body: { plane, mesh, regions }, places, formulas, patterns };
  const loadCases = (cases?.cases ?? [undefined]).map((own) =>
    new CaseReader(context, ({ line }) => cases?.caseAt(line) === own?.id).read(),
  );
  const harmonics = plane ? undefined : settings.harmonics;
  const isLoadedInOne = loadCases.some(
    (own) => own.gravity.x !== 0 || patternsOf(own).some((pattern) => harmonicsOf(pattern).includes(1)),
  );
  const sways = (modes !== undefined || isLoadedInOne) && (!harmonics || (harmonics.first <= 1 && harmonics.last >= 1));
  const body = { plane, mesh, regions, supports: readSupports(deck, places, { plane, mesh }, sways) };
  if (modes && regions.every(({ material }) => material.density === 0))
    deck.reader.error('bad-material', 'MODES needs mass, and no region has a density', modes.at);
  if (partsOf(mesh).count > MOST_PARTS) {
    deck.reader.error(
      'limit-exceeded',
      `the body falls into more than ${MOST_PARTS} separate parts`,
      section.regions[0].at,
      'let elements that touch share their nodes',
    );
  }
  const points = allPoints(drawing, section.groupPoints).filter((point) => mesh.placesOf(point).length > 0);
  const request = { tolerance: settings.tolerance, harmonics, points, cuts: readCuts(deck, drawing, section) };
  const degrees = plane ? [0] : readAngles(deck);
  const problem = {
    heading: deck.heading,
    body,
    section,
    cases,
    loadCases,
    request,
    degrees,
    intervals,
    statics,
    modes,
  };
  if (deck.reader.failed) return { drawing };
  warnOfUnused(deck, problem);
  return { problem, drawing };
}

function readConductivities(deck: KeyedDeck, materials: Catalogue<Material>): Map<Material, Region['conductivity']> {
  const seen = new Catalogue<true>('the conductivity of', deck);
  return new Map(
    deck.sound(CONDUCT).flatMap((card) => {
      const { k1, k2 = k1, k3 = k1 } = card.values;
      const material = materials.find(card, 'material');
      seen.define(card, 'material', true);
      new Checks(deck, card, 'bad-material').positive('k1', 'k2', 'k3');
      return material ? [[material, [k1, k2, k3]] as const] : [];
    }),
  );
}

function readSection(
  deck: KeyedDeck,
  drawing: Drawing,
  materials: Catalogue<Material>,
  formulas: Formulas,
): Section | undefined {
  deck.require([REGION, MESH, TRIA, QUAD], 'body', 'give a REGION its edges, or name a MESH');
  if (!deck.hasAtMost(deck.all(REGION), MOST_REGIONS, 'regions')) return undefined;
  const ids = new Catalogue<true>('region', deck);
  for (const card of deck.all(REGION)) ids.define(card, 'id', true);
  if (!deck.has(MESH, TRIA, QUAD)) {
    deck.warnUnused([FOLD], 'since there is no given mesh');
    readCurves(deck, drawing, pointFinder(drawing, new Map()));
    const regions = readOutline(deck, drawing, materials);
    return regions && meshOutline(deck, drawing, regions, formulas);
  }
  const others: readonly Layout[] = deck.has(MESH) ? [NODE, TRIA, QUAD] : [REGION];
  const [rival] = [
    ...others.flatMap((layout) => deck.all(layout)),
    ...deck.all(REGION).filter((card) => edgeFieldsOf(card).length > 0),
  ];
  if (rival) {
    deck.reader.error(
      'conflicting-cards',
      'a body is given in one way: by an outline, by a MESH, or by element cards',
      rival.at(),
    );
    return undefined;
  }
  const given = deck.has(MESH) ? readMeshFile(deck, drawing, materials) : readElementCards(deck, drawing, materials);
  if (given) readCurves(deck, drawing, pointFinder(drawing, given.points));
  return given && !deck.reader.failed ? sectionOf(deck, drawing, given) : undefined;
}

function readCuts(deck: KeyedDeck, drawing: Drawing, { mesh, groupPoints }: Section): NamedCut[] {
  const cuts = new Catalogue<NamedCut>('cut', deck);
  const pointAt = pointFinder(drawing, groupPoints);
  for (const card of deck.hasAtMost(deck.all(CUT), MOST_CUTS, 'cuts') ? deck.sound(CUT) : []) {
    const [from, to] = [pointAt(card, 'from'), pointAt(card, 'to')];
    const checks = new Checks(deck, card, 'bad-geometry');
    if (!from || !to || !checks.that(gap(from, to) > 0, 'to', 'the cut starts and ends at one place').ok) continue;
    const line = lineBetween(from, to);
    const outside = spaced(0, line.length, 100)
      .map(line.at)
      .find((place) => mesh.placesOf(place).length === 0);
    if (outside) {
      checks.that(
        false,
        undefined,
        `the cut leaves the body at ${placeInWords(outside)}`,
        'its ends lie on the two faces of one wall',
      );
      drawing.faults.push({ at: outside, text: `cut ${card.values.id}` });
    }
    cuts.define(card, 'id', { id: card.values.id, from, to, bendsAll: card.values.bending === 'ALL' });
  }
  return cuts.items;
}

function warnOfUnused(deck: KeyedDeck, { body, statics, loadCases, request: { harmonics } }: Problem): void {
  if (body.plane) deck.warnUnused([HARMONICS, ANGLES, FOURIER, AROUND], 'since a plane section has no ring');
  if (!statics) {
    deck.warnUnused(
      [...LOADS, CASE, COMBINE, CUT, ANGLES, STATIONS, CONDUCT],
      'since the modes are those of the unloaded body',
      'add STATIC',
    );
    return;
  }
  if (!deck.has(...HEAT)) deck.warnUnused([CONDUCT], 'since no EDGETEMP or FILM makes heat flow');
  const patterns = [...new Set(loadCases.flatMap(patternsOf))];
  const idle = [...deck.all(FOURIER), ...deck.all(AROUND)].find(({ values }) =>
    patterns.every(({ id }) => id !== values.pattern),
  );
  if (idle && !body.plane)
    deck.reader.warnUnused(idle.at(), `pattern ${idle.values.pattern}`, 'since no load names it');
  if (!harmonics) return;
  const isKept = (n: number): boolean => n >= harmonics.first && n <= harmonics.last;
  const cut = patterns.find((pattern) => shareLeftOut(pattern, isKept) > (isEndless(pattern) ? MAY_BE_LEFT_OUT : 1e-6));
  const losesWeight = loadCases.some(
    ({ gravity, spinSquared }) =>
      (!isKept(0) && (gravity.z !== 0 || spinSquared > 0)) || (!isKept(1) && gravity.x !== 0),
  );
  if (!cut && !losesWeight) return;
  const lost = cut?.id
    ? `${percent(shareLeftOut(cut, isKept))} of pattern ${cut.id}`
    : cut
      ? 'the uniform loads'
      : 'GRAVITY or SPIN';
  const hint = 'leave out HARMONICS, and the program will choose them';
  deck.reader.warn(
    'simplification',
    `these harmonics leave out ${lost}, and the estimate does not count that`,
    deck.placeOf(HARMONICS),
    hint,
  );
}
