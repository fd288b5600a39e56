/** CCONEAX and CTORDRG on the solver for shells of revolution. Each element is a segment, which that solver refines. */

import { groupBy } from '../../../collections/collections.js';
import { AnalysisFailure, resultOrFailure } from '../../../diagnostics/failure.js';
import { fibreStresses } from '../../../materials/resultant-wall.js';
import type { Cell } from '../../../results/table.js';
import * as revolution from '../../../solvers/revolution/index.js';
import type { Job, Structure } from '../model.js';
import { inNastranSigns } from '../report/signs.js';
import { ringMarks } from './marks.js';
import { Meridian } from './meridian.js';
import { loadsOn } from './meridian-loads.js';
import {
  type Amplitudes,
  type Engine,
  type Harmonic,
  isLoaded,
  type RingModel,
  type RingRoots,
  ringShare,
} from './model.js';
import type { ConeCell } from './read-elements.js';
import { solveRings } from './solve.js';

const TOLERANCE = 1e-3;

export function coneStructure({ deck, plan, parameters }: Job, model: RingModel<ConeCell>): Structure {
  const { points, cells, harmonics, lastHarmonic } = model;
  for (const { subcase, loaded, roots } of plan.eigenproblems) {
    const [first, ...others] = (loaded && harmonics.get(loaded.id)) || [];
    const isAlike = (harmonics.get(subcase.id) ?? []).every(({ held }) =>
      held.every((flag, i) => flag === first?.held[i]),
    );
    if (first && (others.some(isLoaded) || loaded?.isSine || !isAlike)) {
      deck.reader.error(
        'unsupported',
        'cones buckle only under axisymmetric loads, with the same supports in both subcases and all harmonics',
        roots.at,
      );
    }
  }
  const [[supports] = []] = harmonics.values();
  const derivative =
    lastHarmonic === undefined
      ? points.find((_, node) => supports?.held[6 * node + 4] || supports?.held[6 * node + 5])
      : undefined;
  if (derivative) {
    const message = `components 5 and 6 of point ${derivative.id} are left free: on a CTORDRG they are strains, which no support can hold`;
    deck.reader.warn('doubtful-input', message, derivative.card.at());
  }
  const sheetsOf = (cell: ConeCell, place: readonly Cell[], values: readonly number[]) => ({
    forces: [{ key: [cell.id, ...place], values: inNastranSigns(values) }],
    stresses: cell.laws.fibres.map((z, fibre) => ({
      key: [cell.id, ...place, fibre + 1],
      values: fibreStresses(cell.laws, values, z),
    })),
  });
  return {
    family: 'cones',
    hasHarmonics: lastHarmonic !== undefined,
    points,
    cells,
    solve: () =>
      solveRings(plan, model, engineOf(new Meridian(model), parameters.pressureFollows), { odd: [2, 5, 7], sheetsOf }),
    marks: () => ringMarks(model),
  };
}

/** The sine family is the cosine one turned by a quarter wave, so the solver sees only cosines. */
function engineOf(meridian: Meridian, pressureFollows: boolean): Engine {
  const requestFor = (first: Harmonic, last = first): revolution.Request => ({
    tolerance: TOLERANCE,
    stations: meridian.middles,
    angles: [0],
    harmonics: { first: first.family.n, last: last.family.n },
  });
  const rootsOf = (harmonic: Harmonic, count: number, find: (count: number) => revolution.Spectrum): RingRoots => {
    // Harmonic 0 holds both torsion and the rest, of which each family has one.
    for (let asked = count; ; asked *= 2) {
      const { modes, errors } = explained(() => find(asked));
      const own = modes.filter(
        (mode) =>
          mode.value >= 0 &&
          (harmonic.family.n > 0 || meridian.isTorsion(revolution.shapeOf(mode)) === harmonic.family.sine),
      );
      if (own.length < count && modes.length === asked && modes[0].value >= 0 && asked < 4 * count) continue;
      return {
        errors,
        modes: own.map((mode) => ({
          value: mode.value,
          displacements: meridian.displacements(revolution.shapeOf(mode), harmonic),
        })),
      };
    }
  };
  /** Harmonics that are held alike share their elements, which cost more to make than to solve. */
  const together = (harmonics: readonly Harmonic[]): [Harmonic, Amplitudes][] => {
    const loadCase = { loads: harmonics.flatMap((harmonic) => loadsOn(meridian, harmonic)), pressureFollows };
    const shell = revolution.shellFor(meridian.structure(harmonics[0]), [loadCase]);
    const request = requestFor(harmonics[0], harmonics[harmonics.length - 1]);
    const { steps, errors } = explained(() => revolution.linearStatics(shell, loadCase, request));
    // Resultants are given only at the middles of the elements, away from any point load.
    const attained = Object.fromEntries(Object.entries(revolution.attainable(errors)).filter(([, error]) => error > 0));
    return harmonics.map((harmonic) => [
      harmonic,
      { ...amplitudesOf(meridian, shell, steps[0], harmonic), errors: attained },
    ]);
  };
  return {
    statics(harmonics) {
      const groups = groupBy(harmonics, ({ family, held }) => (family.n === 0 ? '' : held.join('')));
      const found = new Map([...groups.values()].flatMap(together));
      return harmonics.flatMap((harmonic) => found.get(harmonic) ?? []);
    },
    modes(harmonic, count) {
      const shell = revolution.shellFor(meridian.structure(harmonic), []);
      return rootsOf(harmonic, count, (asked) => revolution.vibration(shell, requestFor(harmonic), asked));
    },
    buckling(harmonic, loaded, count) {
      const loadCase = { loads: loadsOn(meridian, loaded), pressureFollows };
      const shell = revolution.shellFor(meridian.structure(harmonic), [loadCase]);
      return rootsOf(harmonic, count, (asked) =>
        revolution.linearBuckling(shell, loadCase, requestFor(harmonic), asked),
      );
    },
  };
}

function amplitudesOf(
  meridian: Meridian,
  shell: revolution.Shell,
  step: revolution.Statics['steps'][number],
  harmonic: Harmonic,
): Amplitudes {
  const { n } = harmonic.family;
  const parts = step.parts.filter(({ space }) => space.families[0].n === n);
  const fields = step.fields.filter(({ family }) => family.n === n);
  const gauges = revolution.elementGauges(false);
  const reactions = new Float64Array(harmonic.held.length);
  for (const [node, point] of meridian.points) {
    for (const { values } of gauges.reactionAt(parts, point)) {
      const [r, z, around, moment] = values.map((value) => ringShare(harmonic.family) * value);
      const wrench = meridian.isToroidal ? [r, 0, z, -moment] : [r, around, z, 0, -moment];
      for (const [k, value] of wrench.entries()) reactions[6 * node + k] += value;
    }
  }
  const balance = revolution.balanceOf(shell, parts, gauges);
  const [loads = [], sum = []] = [balance.get('loads'), balance.get('sum')];
  return {
    displacements: meridian.displacements(fields, harmonic),
    reactions,
    elements: meridian.resultants(fields, harmonic),
    totals: { loads, supports: sum.map((value, k) => value - loads[k]) },
  };
}

function explained<Result>(work: () => Result): Result {
  const result = resultOrFailure(work);
  if (!(result instanceof AnalysisFailure)) return result;
  const hint = result.code === 'mechanism' ? 'hold a point in that direction, or balance the loads' : undefined;
  throw new AnalysisFailure(result.code, result.message.replaceAll('segment', 'element'), hint);
}
