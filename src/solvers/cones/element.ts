/**
 * The co-rotational cone. Its forces are the gradient of the strain energy of station.ts, and its pressure does work
 * on the deformed surface. The tangent is the exact derivative of both. All are totals round the ring.
 */
import { gaussLegendre } from '../../numerics/gauss.js';
import { Chord } from './chord.js';
import type { Cone, ConeModel } from './model.js';
import { Station } from './station.js';
import type { Wall } from './wall.js';

/** The work of the pressure is of degree eight, and must be exact for neighbours' skew terms to cancel. */
const RULE = gaussLegendre(5);

/** One set of arrays that serves each cone in turn. Its unknowns are ur, uz and rotation at i, then at j. */
export class ConeElement {
  readonly u = new Float64Array(6);
  readonly internal = new Float64Array(6);
  /** The pressure's nodal forces at factor 1. */
  readonly load = new Float64Array(6);
  /** The derivative of internal - factor × load, by rows. The pressure leaves it unsymmetric. */
  readonly tangent = new Float64Array(36);
  readonly chord = new Chord();
  private readonly station = new Station();
  private readonly scratch = new Float64Array(6);
  /** The sum of all that multiplies the second derivative of the chord's turn. */
  private turning = 0;

  constructor(private readonly model: ConeModel) {}

  /** The state halfway along a cone, under these displacements by slot. It holds until the next call. */
  middle(cone: Cone, bySlot: Float64Array): Station {
    this.place(cone, bySlot);
    return this.stationAt(cone, 0.5);
  }

  /** Fills the forces and the tangent. False if the cone has crossed the axis or is bent double. */
  form(cone: Cone, bySlot: Float64Array, factor: number): boolean {
    const { chord } = this;
    this.place(cone, bySlot);
    this.internal.fill(0);
    this.load.fill(0);
    this.tangent.fill(0);
    this.turning = 0;
    let tension = 0;
    for (let g = 0; g < RULE.points.length; g++) {
      const { r, r0, ns } = this.stationAt(cone, (1 + RULE.points[g]) / 2);
      if (!(r > 0)) return false;
      const weight = Math.PI * RULE.weights[g];
      const area = weight * r0 * chord.length0;
      tension += area * ns;
      this.addStrain(cone.wall, area);
      if (cone.pressure !== 0) this.addPressure(weight * cone.pressure, factor);
    }
    this.addTension(tension);
    this.addBothWays(-this.turning / chord.length, chord.dLength, chord.dTurn);
    return Math.max(Math.abs(chord.a), Math.abs(chord.b)) < Math.PI / 2;
  }

  private place({ i, j }: Cone, bySlot: Float64Array): void {
    for (let d = 0; d < 3; d++) {
      this.u[d] = bySlot[3 * i + d];
      this.u[3 + d] = bySlot[3 * j + d];
    }
    this.chord.place(this.model.nodes[i], this.model.nodes[j], this.u);
  }

  private stationAt({ i, j, wall }: Cone, x: number): Station {
    this.station.place(this.chord, this.model.nodes[i], this.model.nodes[j], wall, this.u, x);
    return this.station;
  }

  private addStrain({ stretching, bending }: Wall, area: number): void {
    const { r0, psi, ns, nt, ms, mt, dEs, dR, dKs, dPsi, slopeByTurn, bendByTurn } = this.station;
    const ktByPsi = -Math.cos(psi) / r0;
    for (let k = 0; k < 6; k++) {
      this.internal[k] += area * (ns * dEs[k] + (nt * dR[k]) / r0 + ms * dKs[k] + mt * ktByPsi * dPsi[k]);
    }
    this.add(area * stretching.ss, dEs, dEs);
    this.addBothWays((area * stretching.st) / r0, dEs, dR);
    this.add((area * stretching.tt) / (r0 * r0), dR, dR);
    this.add(area * bending.ss, dKs, dKs);
    this.addBothWays(area * bending.st * ktByPsi, dKs, dPsi);
    this.add(area * (bending.tt * ktByPsi * ktByPsi + (mt * Math.sin(psi)) / r0), dPsi, dPsi);
    this.addForceAtStation((area * nt) / r0, 0);
    this.turning += area * (mt * ktByPsi * (1 + slopeByTurn) - (ms * bendByTurn) / this.chord.length0);
  }

  /** The second derivative of es, which is the same all along the cone, times the integral of ns. */
  private addTension(tension: number): void {
    const { a, b, dA, dB, dTurn, length, length0 } = this.chord;
    this.add((tension * length) / length0, dTurn, dTurn);
    this.add((4 * tension) / 30, dA, dA);
    this.add((4 * tension) / 30, dB, dB);
    this.addBothWays(-tension / 30, dA, dB);
    this.turning -= (tension * (a + b)) / 10;
  }

  /** The pressure p does the work p r (r' δz - z' δr), a prime being a derivative along the cone. */
  private addPressure(p: number, factor: number): void {
    const { chord, scratch } = this;
    const { r, slope, dR, dZ, dSlope } = this.station;
    const rPrime = chord.r - chord.z * slope;
    const zPrime = chord.z + chord.r * slope;
    const against = -factor * p;
    for (let k = 0; k < 6; k++) {
      scratch[k] = rPrime * dZ[k] - zPrime * dR[k];
      this.load[k] += p * r * scratch[k];
    }
    this.add(against, scratch, dR);
    for (let k = 0; k < 6; k++) scratch[k] = chord.dR[k] - slope * chord.dZ[k] - chord.z * dSlope[k];
    this.add(against * r, dZ, scratch);
    for (let k = 0; k < 6; k++) scratch[k] = chord.dZ[k] + slope * chord.dR[k] + chord.r * dSlope[k];
    this.add(-against * r, dR, scratch);
    this.addForceAtStation(-against * r * zPrime, against * r * rPrime);
  }

  /** The second derivatives of the station's r and z, times these forces. */
  private addForceAtStation(fr: number, fz: number): void {
    const { chord, scratch, station } = this;
    for (let k = 0; k < 6; k++) scratch[k] = fz * chord.dR[k] - fr * chord.dZ[k];
    this.addBothWays(1, scratch, station.dOffset);
    this.turning += (fz * chord.r - fr * chord.z) * station.offsetByTurn;
  }

  private add(times: number, rows: Float64Array, columns: Float64Array): void {
    const { tangent } = this;
    for (let row = 0; row < 6; row++) {
      const scale = times * rows[row];
      for (let column = 0; column < 6; column++) tangent[6 * row + column] += scale * columns[column];
    }
  }

  private addBothWays(times: number, first: Float64Array, second: Float64Array): void {
    this.add(times, first, second);
    this.add(times, second, first);
  }
}
