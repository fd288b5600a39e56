import { AXISYMMETRIC, type Family, familiesOf } from '../../../fem/fourier/family.js';
import { lesserPrincipal } from '../../../materials/stress-measures.js';
import { bendingStiffness } from '../../../materials/wall.js';
import type { Grid } from '../assembly/grid.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ES, EST, ET, KS, KST, KT, type Moduli, zeroModuli } from '../element/rows.js';
import { addGeometricStiffness } from '../element/tangent-moduli.js';
import { addGradientStiffness, gradientAt, type LoadGradient } from '../loads/load-gradient.js';
import type { LoadCase } from '../model/load-case.js';
import type { Segment } from '../model/structure.js';
import { type State, visited } from '../results/recovery.js';
import { StaticSolver } from './static-solver.js';

interface Stressed {
  /** Ns, Nθ and Nsθ. */
  readonly forces: readonly number[];
  readonly pressure: number;
  readonly gradient: LoadGradient;
}

/** An axisymmetric state, as far as buckling is concerned. A `factor` scales it. */
export class Prestress {
  /** The largest strain at a face. */
  readonly strain: number;
  private readonly ips = new Map<IntegrationPoint, Stressed>();
  readonly twists: boolean;

  constructor(state: State) {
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
    this.twists = shear > 1e-8 * direct;
  }

  static linear(grid: Grid, loadCase: LoadCase): Prestress {
    return new Prestress(new StaticSolver(grid, 0).solve(AXISYMMETRIC, loadCase));
  }

  /** Under torsion the waves wind round the shell, which takes both families, and every mode has a twin. */
  families(n: number): Family[] {
    return familiesOf(n).slice(0, this.twists ? 2 : 1);
  }

  moduli(factor: number): Map<IntegrationPoint, Moduli> {
    const pointModuli = new Map<IntegrationPoint, Moduli>();
    for (const [ip, { forces, pressure, gradient }] of this.ips) {
      const moduli = zeroModuli();
      const scaled = forces.map((force) => factor * force);
      addGeometricStiffness(moduli, ip, scaled, factor * pressure);
      addGradientStiffness(moduli, ip, gradient, factor);
      pointModuli.set(ip, moduli);
    }
    return pointModuli;
  }

  /** Above this harmonic, bending around the ring takes more energy than the compression can give. */
  highestHarmonic(factor: number): number {
    let most = 0;
    for (const [{ wall, r }, { forces }] of this.ips) {
      if (!wall) continue;
      const [Ns, Nt, Nst] = forces.map((force) => factor * force);
      // Meridional compression works against twisting, which lowers the bound; a free edge doubles it.
      const compression = Math.max(0, -lesserPrincipal(Ns / 2, Nt, Nst));
      most = Math.max(most, r * Math.sqrt((1.5 * compression) / bendingStiffness(wall, 1)));
    }
    return most + 1;
  }

  /** For each segment, the shortest wave along the meridian that can buckle. */
  shortestWaves(factor: number): Map<Segment, number> {
    const waves = new Map<Segment, number>();
    for (const [{ wall, segment }, { forces }] of this.ips) {
      const compression = Math.max(0, -factor * forces[0]);
      if (!wall || compression === 0) continue;
      const wave = 2 * Math.PI * Math.sqrt((2 * bendingStiffness(wall, 0)) / compression);
      waves.set(segment, Math.min(wave, waves.get(segment) ?? wave));
    }
    return waves;
  }
}
