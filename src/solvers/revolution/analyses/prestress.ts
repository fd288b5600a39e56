import { AXISYMMETRIC, type Family, familiesOf } from '../../../fem/fourier/family.js';
import { lesserPrincipal } from '../../../materials/stress-measures.js';
import { bendingStiffness } from '../../../materials/wall.js';
import type { Grid } from '../assembly/grid.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ES, EST, ET, KS, KST, KT, type Moduli, zeroModuli } from '../element/rows.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import { addGradientStiffness, gradientAt, type LoadGradient } from '../loads/load-gradient.js';
import { hasHeld, heldPart, type LoadCase, risingPart } from '../model/load-case.js';
import type { Segment } from '../model/structure.js';
import { type State, visited } from '../results/recovery.js';
import { type Crimping, firstCrimping } from './crimping.js';
import { StaticSolver } from './static-solver.js';

interface Stressed {
  /** Ns, Nθ and Nsθ. */
  readonly forces: readonly number[];
  readonly pressure: number;
  readonly gradient: LoadGradient;
}

/** Halvings that find a factor of crimping to round-off. */
const BISECTIONS = 50;

/** An axisymmetric state, as far as buckling is concerned. A `factor` scales it, and leaves the held state as it is. */
export class Prestress {
  /** The largest strain at a face, without the held state's. */
  readonly strain: number;
  private readonly ips = new Map<IntegrationPoint, Stressed>();
  readonly twists: boolean;

  constructor(
    state: State,
    readonly held?: Prestress,
  ) {
    const { space, loadCase, factors } = state;
    let [strain, direct, shear] = [0, 0, 0];
    for (const [ip, recovery] of visited(state, () => true, space.grid.elements)) {
      const [rows] = recovery.rows;
      const forces = [ES, ET, EST].map((row) => recovery.stresses[0][row]);
      const gradient = gradientAt(loadCase, ip, factors);
      this.ips.set(ip, { forces, pressure: recovery.loading.pressure[0], gradient });
      const { wall } = ip;
      if (!wall) continue;
      const bending = (wall.thickness / 2) * Math.hypot(rows[KS], rows[KT], rows[KST]);
      const restrained = Math.hypot(...forces) / (wall.stiffness[0] + wall.stiffness[7]);
      strain = Math.max(strain, Math.hypot(rows[ES], rows[ET], rows[EST]) + bending, restrained);
      [direct, shear] = [Math.max(direct, Math.hypot(forces[0], forces[1])), Math.max(shear, Math.abs(forces[2]))];
    }
    this.strain = strain;
    this.twists = shear > 1e-8 * direct || held?.twists === true;
  }

  static linear(grid: Grid, loadCase: LoadCase): Prestress {
    const solver = new StaticSolver(grid, 0);
    const held = hasHeld(loadCase) ? new Prestress(solver.solve(AXISYMMETRIC, heldPart(loadCase))) : undefined;
    return new Prestress(solver.solve(AXISYMMETRIC, risingPart(loadCase)), held);
  }

  /** Under torsion the waves wind round the shell, which takes both families, and every mode has a twin. */
  families(n: number): Family[] {
    return familiesOf(n).slice(0, this.twists ? 2 : 1);
  }

  moduli(factor: number): Map<IntegrationPoint, Moduli> {
    return this.risingModuli(factor, this.held?.moduli(1));
  }

  /** Without the held state's. */
  risingModuli(factor: number, pointModuli = new Map<IntegrationPoint, Moduli>()): Map<IntegrationPoint, Moduli> {
    for (const [ip, { forces, pressure, gradient }] of this.ips) {
      const moduli = pointModuli.get(ip) ?? zeroModuli();
      const scaled = forces.map((force) => factor * force);
      addGeometricStiffness(moduli, ip, scaled, factor * pressure);
      addGradientStiffness(moduli, ip, gradient, factor);
      pointModuli.set(ip, moduli);
    }
    return pointModuli;
  }

  /**
   * The part of the moduli that takes stiffness away: of compression, ponding and spin. A sweep over the harmonics may
   * multiply only this by its margin, since more tension would hide a longer wave that buckles.
   */
  softening(factor: number): Map<IntegrationPoint, Moduli> {
    const pointModuli = new Map<IntegrationPoint, Moduli>();
    for (const [ip, { gradient }] of this.ips) {
      const [Ns, Nt, Nst] = this.forcesAt(ip, factor);
      const held = this.held?.ips.get(ip)?.gradient;
      const fluid = factor * gradient.fluid + (held?.fluid ?? 0);
      const spin = Math.max(0, factor * gradient.spin + (held?.spin ?? 0));
      const compressions = [Ns, Nt].map((force) => Math.min(0, force - Math.abs(Nst)));
      const moduli = zeroModuli();
      addGeometricStiffness(moduli, ip, [...compressions, 0], 0);
      addGradientStiffness(moduli, { ...ip, tz: 0 }, { fluid: fluid * ip.tr > 0 ? fluid : 0, spin });
      pointModuli.set(ip, moduli);
    }
    return pointModuli;
  }

  /** Where the wall first crimps as the factor grows in this sense, and the factor's size then. */
  crimping(sense: 1 | -1): Crimping | undefined {
    if (!this.held) return firstCrimping(this.moduli(sense));
    const crimpingAt = (size: number): Crimping | undefined => {
      const crimping = firstCrimping(this.moduli(sense * size));
      return crimping && crimping.factor <= 1 ? crimping : undefined;
    };
    let sound = 0;
    let crimped = 1 / this.strain;
    let first = Number.isFinite(crimped) ? crimpingAt(crimped) : undefined;
    for (let i = 0; first && i < BISECTIONS; i++) {
      const middle = (sound + crimped) / 2;
      const crimping = crimpingAt(middle);
      if (crimping) crimped = middle;
      else sound = middle;
      first = crimping ?? first;
    }
    return first && { ...first, factor: crimped };
  }

  /** Above this harmonic, bending around the ring takes more energy than the compression can give. */
  highestHarmonic(factor: number): number {
    let most = 0;
    for (const ip of this.ips.keys()) {
      const { wall, r } = ip;
      if (!wall) continue;
      const [Ns, Nt, Nst] = this.forcesAt(ip, factor);
      // Meridional compression works against twisting, which lowers the bound; a free edge doubles it.
      const compression = Math.max(0, -lesserPrincipal(Ns / 2, Nt, Nst));
      most = Math.max(most, r * Math.sqrt((1.5 * compression) / bendingStiffness(wall, 1)));
    }
    return most + 1;
  }

  /** For each segment, the shortest wave along the meridian that can buckle. */
  shortestWaves(factor: number): Map<Segment, number> {
    const waves = new Map<Segment, number>();
    for (const ip of this.ips.keys()) {
      const { wall, segment } = ip;
      const compression = Math.max(0, -this.forcesAt(ip, factor)[0]);
      if (!wall || compression === 0) continue;
      const wave = 2 * Math.PI * Math.sqrt((2 * bendingStiffness(wall, 0)) / compression);
      waves.set(segment, Math.min(wave, waves.get(segment) ?? wave));
    }
    return waves;
  }

  /** Ns, Nθ and Nsθ, with the held state's. */
  forcesAt(ip: IntegrationPoint, factor: number): number[] {
    const held = this.held?.forcesAt(ip, 1);
    return (this.ips.get(ip)?.forces ?? [0, 0, 0]).map((force, i) => factor * force + (held?.[i] ?? 0));
  }
}
