/**
 * Winkler's foundation without tension. The linear stiffness holds the bed as bonded, and this takes back its force and
 * its stiffness wherever the wall has left the ground. The gap is the displacement along the undeformed normal.
 * The shear goes with the contact: it fades over the last of the pressure, so that the forces are continuous.
 */

import { type Circle, circleOf, shapeTables } from '../../../fem/fourier/circle.js';
import type { MeanModuli } from '../assembly/assemble.js';
import type { Element } from '../assembly/grid.js';
import type { Space } from '../assembly/space.js';
import { addRowForces, type IntegrationPoint, type PointModuli, rowsAt } from '../element/integration-point.js';
import { couple, type Moduli, ROWS, UR, UT, UZ, zeroModuli } from '../element/rows.js';
import { type Bed, liftingBeds } from '../model/structure.js';
import type { ForceVisitor } from './moving-loads.js';

/** The forces have a kink at the edge of the contact, so they are sampled far more closely than the series needs. */
const ANGLES = { least: 256, aWave: 16 };
/** The shear is whole from this share of the greatest indentation on. */
const FULL_GRIP = 1e-3;
/** The share of the bed that a tangent keeps where it has lifted, so that no iterate is a mechanism. */
const KEPT = 1e-9;
const USED = UT + 1;
/** Into the ground, along the meridian and round the ring. */
const IS_ODD = [false, false, true];

interface Contact {
  readonly ip: IntegrationPoint;
  readonly bed: Bed;
  /** The three displacements, by angle. */
  readonly motion: Float64Array;
  /** By angle: the shares of the normal and of the tangential stiffness that are lost. */
  readonly lifted: Float64Array;
  readonly slack: Float64Array;
  isBonded: boolean;
}

export class LiftedBed {
  private readonly circle: Circle;
  private readonly shapes: Float64Array[];
  /** By element. */
  private readonly contacts: readonly Contact[][];
  private readonly contactsAt = new Map<IntegrationPoint, Contact[]>();
  private readonly amplitudes: Float64Array;
  private readonly forces: Float64Array;
  private readonly rows = new Float64Array(ROWS);

  static of(space: Space): LiftedBed | undefined {
    return liftingBeds(space.grid.shell).length > 0 ? new LiftedBed(space) : undefined;
  }

  private constructor(private readonly space: Space) {
    const { grid, families } = space;
    this.circle = circleOf(families, (waves) => Math.max(ANGLES.least, ANGLES.aWave * waves));
    const count = this.circle.angles.length;
    this.shapes = shapeTables(families, this.circle.angles);
    this.amplitudes = new Float64Array(3 * families.length);
    this.forces = new Float64Array(3 * count);
    const byAngle = (signals: number) => new Float64Array(signals * count);
    const contactsOf = (ip: IntegrationPoint): Contact[] => {
      const beds = liftingBeds(grid.shell).filter(({ segment }) => ip.wall && segment === ip.segment);
      const own = beds.map((bed) => ({
        ip,
        bed,
        motion: byAngle(3),
        lifted: byAngle(1),
        slack: byAngle(1),
        isBonded: true,
      }));
      if (own.length > 0) this.contactsAt.set(ip, own);
      return own;
    };
    this.contacts = grid.elements.map(({ ips }) => ips.flatMap(contactsOf));
  }

  /** Adds the forces that the bonded bed exerts and this one does not. */
  addForces(u: Float64Array, loads: Float64Array, visit?: ForceVisitor): void {
    const { space, contacts } = this;
    const grip = FULL_GRIP * this.readMotion(u);
    for (let e = 0; e < contacts.length; e++) {
      for (const contact of contacts[e]) this.release(contact, grip, visit);
      if (contacts[e].length > 0) space.scatter(space.grid.elements[e], loads);
    }
  }

  /** The bonded moduli, less what had lifted when the forces were last found. */
  tangent(bonded: MeanModuli): MeanModuli {
    const [even, odd] = this.shapes;
    const count = this.circle.angles.length;
    return (ip, i, j, mean) => {
      bonded(ip, i, j, mean);
      const own = this.contactsAt.get(ip);
      if (!own) return;
      for (const { bed, lifted, slack, isBonded } of own) {
        if (isBonded) continue;
        let normal = 0;
        let along = 0;
        let around = 0;
        for (let k = 0; k < count; k++) {
          const product = even[i * count + k] * even[j * count + k];
          normal += lifted[k] * product;
          along += slack[k] * product;
          around += slack[k] * odd[i * count + k] * odd[j * count + k];
        }
        const share = (1 - KEPT) / count;
        takeOut(mean, ip, share * bed.normal * normal, share * bed.tangential * along, share * bed.tangential * around);
      }
    };
  }

  /** Those that lie on it. */
  get elements(): Element[] {
    return this.space.grid.elements.filter((_, e) => this.contacts[e].length > 0);
  }

  /** @returns the greatest indentation */
  private readMotion(u: Float64Array): number {
    const { space, contacts, amplitudes, rows, circle } = this;
    const width = space.families.length;
    let deepest = 0;
    for (let e = 0; e < contacts.length; e++) {
      if (contacts[e].length > 0) space.gather(space.grid.elements[e], u);
      for (const { ip, bed, motion } of contacts[e]) {
        for (let f = 0; f < width; f++) {
          rowsAt(ip, space.families[f].n, space.fields[f], rows, USED);
          amplitudes[f] = bed.side * (ip.tz * rows[UR] - ip.tr * rows[UZ]);
          amplitudes[width + f] = ip.tr * rows[UR] + ip.tz * rows[UZ];
          amplitudes[2 * width + f] = rows[UT];
        }
        circle.synthesize(IS_ODD, amplitudes, motion);
        for (let k = 0; k < circle.angles.length; k++) deepest = Math.max(deepest, motion[k]);
      }
    }
    return deepest;
  }

  private release(contact: Contact, grip: number, visit?: ForceVisitor): void {
    const { space, circle, forces, amplitudes: means, rows } = this;
    const { ip, bed, motion, lifted, slack } = contact;
    const count = circle.angles.length;
    contact.isBonded = true;
    for (let k = 0; k < count; k++) {
      const depth = motion[k];
      lifted[k] = depth < 0 ? 1 : 0;
      slack[k] = depth < 0 ? 1 : depth >= grip ? 0 : 1 - depth / grip;
      if (slack[k] > 0) contact.isBonded = false;
      forces[k] = lifted[k] * bed.normal * bed.side * depth;
      forces[count + k] = slack[k] * bed.tangential * motion[count + k];
      forces[2 * count + k] = slack[k] * bed.tangential * motion[2 * count + k];
    }
    if (contact.isBonded) return;
    circle.analyse(IS_ODD, forces, means);
    const width = space.families.length;
    rows.fill(0);
    for (let f = 0; f < width; f++) {
      rows[UR] = ip.tz * means[f] + ip.tr * means[width + f];
      rows[UZ] = ip.tz * means[width + f] - ip.tr * means[f];
      rows[UT] = means[2 * width + f];
      addRowForces(ip, space.families[f].n, rows, space.forces[f], USED);
      visit?.(ip, space.families[f], rows);
    }
  }
}

/** The moduli that take this share of each lifting bed away, at the integration points of any grid. */
export function bedsLost(
  beds: readonly Bed[],
  shareAt: (ip: IntegrationPoint, bed: Bed) => number,
): Pick<PointModuli, 'get'> {
  const known = new Map<IntegrationPoint, Moduli>();
  return {
    get(ip) {
      if (known.has(ip)) return known.get(ip);
      for (const bed of beds.filter(({ segment }) => ip.wall && segment === ip.segment)) {
        const moduli = known.get(ip) ?? zeroModuli();
        const share = shareAt(ip, bed);
        takeOut(moduli, ip, share * bed.normal, share * bed.tangential, share * bed.tangential);
        known.set(ip, moduli);
      }
      return known.get(ip);
    },
  };
}

function takeOut(moduli: Moduli, { tr, tz }: IntegrationPoint, normal: number, along: number, around: number): void {
  couple(moduli, UR, UR, -normal * tz * tz - along * tr * tr);
  couple(moduli, UR, UZ, (normal - along) * tr * tz);
  couple(moduli, UZ, UZ, -normal * tr * tr - along * tz * tz);
  couple(moduli, UT, UT, -around);
}
