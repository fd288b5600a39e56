/**
 * The sections that have a `response`, each with a history at every angle. The linear matrices hold their elastic
 * stiffness, so what is found here is the excess of their resultants over the elastic ones. Every answer is a trial
 * from the committed history: to revert is merely not to commit.
 */

import { remembered } from '../../../collections/collections.js';
import type { Circle } from '../../../fem/fourier/circle.js';
import { greatestPlasticStrain } from '../../../materials/plasticity/yielding-section.js';
import { SECTION_STRAINS, type SectionResponse, SectionTrial } from '../../../materials/section-response.js';
import type { NonlinearTerms } from '../element/deflected-state.js';
import { type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { type Moduli, ODD_ROWS, ROWS, STRAIN_ENTRIES, STRAIN_ROWS } from '../element/rows.js';
import type { Space } from './space.js';

/** By family. */
interface Temperatures {
  readonly rise: Float64Array;
  readonly difference: Float64Array;
}

/** Is shown a section's answer at angle k. The trial is reused. */
export type TrialVisitor = (ip: IntegrationPoint, k: number, trial: SectionTrial) => void;

interface SectionPoint {
  readonly response: SectionResponse;
  readonly trial: SectionTrial;
  /** Where its history begins. */
  readonly start: number;
  /** Of the latest trial, by angle: the tangent, and the resultants that it gives at no strain. */
  readonly tangents: Float64Array;
  readonly intercepts: Float64Array;
  /** Whether the latest trial found it elastic all round, and so left those as they were. */
  isElastic: boolean;
}

const STRAIN_IS_ODD = STRAIN_ROWS.map((row) => ODD_ROWS[row]);
/** The strains are sampled with the two temperatures after them. */
const SAMPLE_IS_ODD = [...STRAIN_IS_ODD, false, false];
const freshTrial = remembered((historySize: number) => new SectionTrial(historySize));
const RISE = SECTION_STRAINS;
const DIFFERENCE = RISE + 1;

export class InelasticSections {
  readonly history: Float64Array;
  /** Whether anything has flowed in a trial since this was last cleared. */
  flows = false;
  /** While true, each section answers along the tangent of its latest trial, at the temperatures of that. */
  isFrozen = false;
  /** While true, the tangents are those of deformation theory: of a single step from no history to the present strains. */
  isHencky = false;
  /** Of the point that answered last, by resultant: the excess at each angle, and its mean times each family's shape. */
  readonly excess: Float64Array;
  readonly meanExcess: Float64Array;
  private readonly trialHistory: Float64Array;
  private readonly points = new Map<IntegrationPoint, SectionPoint>();
  private readonly amplitudes: Float64Array;
  private readonly samples: Float64Array;
  private readonly rows = new Float64Array(ROWS);

  /** None if every section is elastic. @param history is shared, not copied */
  static of(space: Space, circle: Circle, history?: Float64Array): InelasticSections | undefined {
    const isInelastic = space.grid.elements.some(({ ips }) => ips.some(({ response }) => response));
    return isInelastic ? new InelasticSections(space, circle, history) : undefined;
  }

  private constructor(
    private readonly space: Space,
    private readonly circle: Circle,
    history: Float64Array | undefined,
  ) {
    const count = circle.angles.length;
    let size = 0;
    for (const ip of space.grid.elements.flatMap(({ ips }) => ips)) {
      const { response } = ip;
      if (!response) continue;
      const trial = new SectionTrial(response.historySize);
      const tangents = new Float64Array(trial.tangent.length * count);
      this.points.set(ip, {
        response,
        trial,
        start: size,
        tangents,
        intercepts: new Float64Array(SECTION_STRAINS * count),
        isElastic: true,
      });
      size += response.historySize * count;
    }
    this.history = history ?? new Float64Array(size);
    this.trialHistory = new Float64Array(size);
    this.excess = new Float64Array(SECTION_STRAINS * count);
    this.meanExcess = new Float64Array(SECTION_STRAINS * space.families.length);
    this.amplitudes = new Float64Array(SAMPLE_IS_ODD.length * space.families.length);
    // An axisymmetric state is its own amplitude.
    this.samples = count === 1 ? this.amplitudes : new Float64Array(SAMPLE_IS_ODD.length * count);
  }

  /** Keeps the latest trial of every point. */
  commit(): void {
    this.history.set(this.trialHistory);
  }

  /** The greatest equivalent plastic strain of the latest trials. */
  get plasticStrain(): number {
    let most = 0;
    for (const { response, start } of this.points.values()) {
      for (let k = 0; k < this.circle.angles.length; k++) {
        most = Math.max(most, greatestPlasticStrain(this.trialHistory, start + k * response.historySize));
      }
    }
    return most;
  }

  /** In the latest trial, at the first angle. */
  hasYielded(ip: IntegrationPoint): boolean {
    const point = this.points.get(ip);
    return point !== undefined && greatestPlasticStrain(this.trialHistory, point.start) > 0;
  }

  /** For a point of the gathered element, whose nonlinear strains begin at j. It tells whether there is any excess. */
  respond(
    ip: IntegrationPoint,
    temperatures: Temperatures,
    { strains }: NonlinearTerms,
    j: number,
    visit?: TrialVisitor,
  ): boolean {
    const { circle, excess } = this;
    const point = this.pointOf(ip);
    const { trial, response, start } = point;
    const count = circle.angles.length;
    if (this.isFrozen && point.isElastic) return false;
    this.sample(ip, temperatures);
    if (!this.isFrozen) {
      const wasElastic = point.isElastic;
      point.isElastic = !visit && this.staysElastic(point, strains, j);
      if (point.isElastic && !wasElastic) this.trialHistory.fill(0, start, start + count * response.historySize);
      if (point.isElastic) return false;
    }
    for (let k = 0; k < count; k++) {
      this.setStrains(trial, strains, j, k);
      if (this.isFrozen) extrapolate(point, k);
      else this.answer(point, k);
      visit?.(ip, k, trial);
      for (let a = 0; a < SECTION_STRAINS; a++) excess[a * count + k] = trial.resultants[a] - elastic(ip, trial, a);
    }
    circle.analyse(STRAIN_IS_ODD, excess, this.meanExcess);
    if (this.isHencky && count > 1) blur(point.tangents, count);
    return true;
  }

  /** The point's stiffness, with the section's tangent at angle k of the latest trial. It may or may not be `moduli`. */
  tangentAt(ip: IntegrationPoint, k: number, moduli: Moduli): Moduli {
    const { tangents, isElastic } = this.pointOf(ip);
    if (isElastic) return ip.stiffness;
    moduli.set(ip.stiffness);
    const first = k * STRAIN_ENTRIES.length;
    for (let a = 0; a < STRAIN_ENTRIES.length; a++) moduli[STRAIN_ENTRIES[a]] = tangents[first + a];
    return moduli;
  }

  private staysElastic({ response, trial, start }: SectionPoint, strains: readonly Float64Array[], j: number): boolean {
    for (let k = 0; k < this.circle.angles.length; k++) {
      if (greatestPlasticStrain(this.history, start + k * response.historySize) > 0) return false;
      this.setStrains(trial, strains, j, k);
      if (!response.staysElastic(trial)) return false;
    }
    return true;
  }

  private setStrains(trial: SectionTrial, nonlinear: readonly Float64Array[], j: number, k: number): void {
    const { samples } = this;
    const count = this.circle.angles.length;
    for (let a = 0; a < SECTION_STRAINS; a++) trial.strains[a] = samples[a * count + k];
    for (let a = 0; a < nonlinear.length; a++) trial.strains[a] += nonlinear[a][j + k];
    trial.rise = samples[RISE * count + k];
    trial.difference = samples[DIFFERENCE * count + k];
  }

  private answer({ response, trial, start, tangents, intercepts }: SectionPoint, k: number): void {
    const { history, trialHistory } = this;
    const at = start + k * response.historySize;
    for (let h = 0; h < response.historySize; h++) trial.history[h] = history[at + h];
    response.respond(trial);
    this.flows ||= trial.flows;
    trialHistory.set(trial.history, at);
    tangents.set(this.isHencky ? henckyTangent(response, trial) : trial.tangent, k * trial.tangent.length);
    for (let a = 0, entry = 0; a < SECTION_STRAINS; a++) {
      let intercept = trial.resultants[a];
      for (let b = 0; b < SECTION_STRAINS; b++) intercept -= trial.tangent[entry++] * trial.strains[b];
      intercepts[k * SECTION_STRAINS + a] = intercept;
    }
  }

  private pointOf(ip: IntegrationPoint): SectionPoint {
    const point = this.points.get(ip);
    if (!point) throw new Error('the section is elastic, or on another grid');
    return point;
  }

  private sample(ip: IntegrationPoint, { rise, difference }: Temperatures): void {
    const { space, rows, amplitudes } = this;
    const width = space.families.length;
    for (let f = 0; f < width; f++) {
      rowsAt(ip, space.families[f].n, space.fields[f], rows);
      for (let a = 0; a < SECTION_STRAINS; a++) amplitudes[a * width + f] = rows[STRAIN_ROWS[a]];
    }
    for (let f = 0; f < width; f++) {
      amplitudes[RISE * width + f] = rise[f];
      amplitudes[DIFFERENCE * width + f] = difference[f];
    }
    if (amplitudes !== this.samples) this.circle.synthesize(SAMPLE_IS_ODD, amplitudes, this.samples);
  }
}

function henckyTangent(response: SectionResponse, trial: SectionTrial): Float64Array {
  if (greatestPlasticStrain(trial.history) === 0) return trial.tangent;
  const fresh = freshTrial(response.historySize);
  fresh.history.fill(0);
  fresh.strains.set(trial.strains);
  fresh.rise = trial.rise;
  fresh.difference = trial.difference;
  response.respond(fresh);
  return fresh.tangent;
}

/** Between the angles, the series of moduli that jump at the edge of a yielded zone would dip below zero. */
function blur(tangents: Float64Array, count: number): void {
  const sharp = tangents.slice();
  const { length } = sharp;
  const step = length / count;
  for (let at = 0; at < length; at++)
    tangents[at] = sharp[at] / 2 + (sharp[(at + step) % length] + sharp[(at + length - step) % length]) / 4;
}

function extrapolate({ trial, tangents, intercepts }: SectionPoint, k: number): void {
  for (let a = 0, entry = k * SECTION_STRAINS ** 2; a < SECTION_STRAINS; a++) {
    let resultant = intercepts[k * SECTION_STRAINS + a];
    for (let b = 0; b < SECTION_STRAINS; b++) resultant += tangents[entry++] * trial.strains[b];
    trial.resultants[a] = resultant;
  }
}

function elastic({ stiffness, rise, difference }: IntegrationPoint, trial: SectionTrial, a: number): number {
  const row = STRAIN_ROWS[a];
  let resultant = -trial.rise * rise[row] - trial.difference * difference[row];
  for (let b = 0; b < SECTION_STRAINS; b++) resultant += stiffness[ROWS * row + STRAIN_ROWS[b]] * trial.strains[b];
  return resultant;
}
