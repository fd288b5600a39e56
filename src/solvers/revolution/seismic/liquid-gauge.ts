/** What a moving liquid does: its pressure, its waves, and with the tank's own inertia the shear and the moments. */

import { shapeAt } from '../../../fem/fourier/family.js';
import { spaced } from '../../../numerics/spacing.js';
import { addMultiple, dot, scale } from '../../../numerics/vectors.js';
import type { CoupledLiquid } from '../assembly/coupled-liquid.js';
import type { Space } from '../assembly/space.js';
import { liquidsIn } from '../assembly/wet-space.js';
import type { IntegrationPoint } from '../element/integration-point.js';
import { ROWS, UR } from '../element/rows.js';
import { isWetted, SLOSHING_MODES, tilt } from '../liquid/flow.js';
import { isFloor } from '../liquid/measures.js';
import type { TraceReading } from '../liquid/potential.js';
import { SAME_HEIGHT } from '../liquid/section.js';
import { isSealed, liquidsOf, sidesOf } from '../model/liquid.js';
import { type Liquid, type LiquidSide, type Place, type Shell, sizeOf } from '../model/structure.js';
import type { Reporting } from '../results/survey.js';
import { shellInertiaSums } from './ground.js';

export const LIQUID_PARTS = ['impulsive', 'sloshing', 'total'] as const;
/** Along X and then along Y: the shear, and the moments above and below the floor. */
export const TANK_FORCES = 6;
const ACROSS_SURFACE = 40;
export const ON_AXES = [0, Math.PI, Math.PI / 2, -Math.PI / 2];
/** Where the surface meets a wall, its waves are read every 5°. */
const AROUND_WALL = spaced(0, 2 * Math.PI, 72).slice(0, -1);

interface Spot {
  readonly liquid: Liquid;
  readonly side: LiquidSide;
  /** Along the side. */
  readonly s: number;
  readonly angles: readonly number[];
  /** Where its readings start. One of pressure has `LIQUID_PARTS` for each angle. */
  readonly start: number;
}

/** Where each reading lies in a gauge's array. It opens with `LIQUID_PARTS` for each of the tank's forces. */
export class LiquidReadings {
  /** For each liquid, the volume that its walls make room for as they move. */
  readonly rooms: readonly { readonly liquid: Liquid; readonly start: number }[];
  /** At the ends of each surface, the wave of the mode that stands for all the shorter ones. */
  readonly shortWaves: readonly Spot[];
  readonly pressures: readonly (Spot & { readonly station: Place })[];
  /** The first four angles of each are `ON_AXES`. */
  readonly waves: readonly Spot[];
  readonly size: number;
  /** The height about which moments are taken. */
  readonly bottom: number;

  constructor(shell: Shell, { stations, angles }: Reporting) {
    const liquids = liquidsOf(shell);
    const near = SAME_HEIGHT * sizeOf(shell);
    let size = TANK_FORCES * LIQUID_PARTS.length;
    const take = (count: number): number => {
      size += count;
      return size - count;
    };
    this.rooms = liquids.map((liquid) => ({ liquid, start: take(1) }));
    this.shortWaves = liquids.flatMap((liquid) =>
      sidesOf(liquid, 'surface').flatMap((side) =>
        [0, side.curve.length].map((s) => ({ liquid, side, s, angles: ON_AXES, start: take(ON_AXES.length) })),
      ),
    );
    this.pressures = liquids.flatMap((liquid) =>
      stations.flatMap((station) => {
        const side = liquid.sides.find(
          ({ wall }) => wall?.segment === station.segment && station.s > wall.from - near && station.s < wall.to + near,
        );
        if (!side?.wall) return [];
        const s = side.wall.sense > 0 ? station.s - side.wall.from : side.wall.to - station.s;
        return [{ liquid, side, s, station, angles, start: take(angles.length * LIQUID_PARTS.length) }];
      }),
    );
    this.waves = liquids.flatMap((liquid) =>
      sidesOf(liquid, 'surface').flatMap((side) =>
        spaced(0, side.curve.length, ACROSS_SURFACE).map((s, i) => {
          const own = [...ON_AXES, ...(i % ACROSS_SURFACE === 0 ? AROUND_WALL : [])];
          return { liquid, side, s, angles: own, start: take(own.length) };
        }),
      ),
    );
    this.size = size;
    this.bottom = Math.min(...liquids.map(({ bottom }) => bottom));
  }
}

/** A spot as one family sees it. */
interface Sensor extends TraceReading {
  readonly start: number;
  readonly shapes: Float64Array;
}

interface Part {
  readonly coupled: CoupledLiquid;
  /** Of the ground's acceleration that drives it: X, Y or Z. */
  readonly axis: number;
  /** The fluxes whose products with the pressure are the tank's forces, in harmonic 1. */
  readonly forces: readonly Float64Array[];
  /** Where its room is read, in harmonic 0. */
  readonly room?: number;
  readonly pressures: readonly Sensor[];
  readonly waves: readonly Sensor[];
  readonly shortWaves: readonly Sensor[];
  readonly impulsive: Float64Array;
  readonly sloshing: Float64Array;
  readonly surface: Float64Array;
  readonly shortSurface: Float64Array;
}

export class LiquidGauge {
  private readonly parts: readonly Part[];
  /** For each of the tank's forces: the shell's inertia against its own acceleration, and against the ground's. */
  private readonly shell: readonly { readonly own: Float64Array; readonly ground: number }[];
  private readonly values: Float64Array;

  /**
   * @param waveModes how many of each liquid's modes count in its waves
   * @param atRest the displacements with which a closed vessel was sealed
   */
  constructor(
    space: Space,
    readings: LiquidReadings,
    private readonly waveModes: number,
    private readonly atRest = space.vector(),
  ) {
    this.parts = liquidsIn(space).map((coupled) => partOf(coupled, readings));
    this.shell = shellInertia(space, readings.bottom);
    this.values = new Float64Array(readings.size);
  }

  /** From the motion relative to the ground, and the ground's acceleration along X, Y and Z. The array is reused. */
  read(u: Float64Array, a: Float64Array, ground: ArrayLike<number>): Float64Array {
    const values = this.values.fill(0);
    for (let k = 0; k < TANK_FORCES; k++) {
      const { own, ground: carried } = this.shell[k];
      addParts(values, 3 * k, -dot(own, a) - carried * ground[Math.floor(k / 3)], 0);
    }
    for (const part of this.parts) {
      const { coupled, axis, room, forces, impulsive, sloshing } = part;
      this.findTraces(part, u, a, ground[axis]);
      for (let k = 0; k < forces.length; k++) {
        addParts(values, 3 * (3 * axis + k), Math.PI * dot(forces[k], impulsive), Math.PI * dot(forces[k], sloshing));
      }
      for (const sensor of part.pressures) {
        const { start, shapes } = sensor;
        const first = sensed(sensor, impulsive);
        const second = sensed(sensor, sloshing);
        for (let i = 0; i < shapes.length; i++) addParts(values, start + 3 * i, shapes[i] * first, shapes[i] * second);
      }
      if (room !== undefined) values[room] = 2 * Math.PI * dot(coupled.flow.potential.constant, coupled.fluxOf(u));
      addWaves(values, part.waves, part.surface);
      addWaves(values, part.shortWaves, part.shortSurface);
    }
    return values;
  }

  private findTraces(
    { coupled, impulsive, sloshing, surface, shortSurface }: Part,
    u: Float64Array,
    a: Float64Array,
    ground: number,
  ): void {
    const { flow, first, liquid, volumeStiffness } = coupled;
    const { constant } = flow.potential;
    const flux = coupled.fluxOf(a);
    addMultiple(flux, ground, flow.carried);
    scale(flow.impulsiveOf(flux, impulsive), -liquid.density);
    if (volumeStiffness !== 0 && isSealed(liquid)) {
      const sealed = dot(constant, coupled.fluxOf(this.atRest));
      addMultiple(impulsive, volumeStiffness * (sealed - dot(constant, coupled.fluxOf(u))), constant);
    }
    const displaced = coupled.fluxOf(u);
    sloshing.fill(0);
    surface.fill(0);
    shortSurface.fill(0);
    for (let k = 0; k < flow.modes.length; k++) {
      const { omega, trace } = flow.modes[k];
      addMultiple(sloshing, -liquid.density * (a[first + k] + ground * dot(trace, flow.carried)), trace);
      const rise = (omega ** 2 * (u[first + k] - dot(trace, displaced))) / liquid.gravity;
      if (k < this.waveModes) addMultiple(surface, rise, trace);
      if (k === SLOSHING_MODES) addMultiple(shortSurface, rise, trace);
    }
  }
}

function addParts(values: Float64Array, at: number, impulsive: number, sloshing: number): void {
  values[at] += impulsive;
  values[at + 1] += sloshing;
  values[at + 2] += impulsive + sloshing;
}

function addWaves(values: Float64Array, sensors: readonly Sensor[], surface: Float64Array): void {
  for (const sensor of sensors) {
    const height = sensed(sensor, surface);
    for (let i = 0; i < sensor.shapes.length; i++) values[sensor.start + i] += sensor.shapes[i] * height;
  }
}

function sensed({ places, values }: TraceReading, trace: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < places.length; k++) sum += values[k] * trace[places[k]];
  return sum;
}

function partOf(coupled: CoupledLiquid, { rooms, pressures, waves, shortWaves, bottom }: LiquidReadings): Part {
  const { flow, family, liquid } = coupled;
  const { potential } = flow;
  const liquids = rooms.map((room) => room.liquid);
  const sensors = (spots: readonly Spot[]): Sensor[] =>
    spots
      .filter((spot) => spot.liquid === liquid)
      .map(({ side, s, angles, start }) => {
        const shapes = Float64Array.from(angles, (theta) => shapeAt(family, false, theta));
        return { ...potential.readingAt(side, s), start, shapes };
      });
  const moments = [(side: LiquidSide) => isWetted(side) && !isFloor(side, liquids), isWetted];
  const [impulsive, sloshing, surface, shortSurface] = [0, 1, 2, 3].map(() => new Float64Array(potential.traceSize));
  return {
    coupled,
    axis: family.n === 0 ? 2 : Number(family.sine),
    forces:
      family.n === 1 ? [flow.carried, ...moments.map((isChosen) => potential.fluxOf(tilt(bottom), isChosen))] : [],
    room: family.n === 0 && !family.sine ? rooms.find((own) => own.liquid === liquid)?.start : undefined,
    pressures: sensors(pressures),
    waves: sensors(waves),
    shortWaves: sensors(shortWaves),
    ...{ impulsive, sloshing, surface, shortSurface },
  };
}

/** Of the wall from the liquid's bottom up. Above the floor, that leaves out the floor itself. */
function shellInertia(space: Space, bottom: number): { own: Float64Array; ground: number }[] {
  const { shell, elements } = space.grid;
  const liquids = liquidsOf(shell);
  const floors = liquids.flatMap(({ sides }) =>
    sides.filter((side) => isFloor(side, liquids)).map(({ wall }) => wall?.segment),
  );
  const lowest = bottom - SAME_HEIGHT * sizeOf(shell);
  const all = elements.flatMap(({ massPoints }) => massPoints).filter(({ z }) => z > lowest);
  const lists = [all.filter(({ segment, point }) => point || !floors.includes(segment)), all];
  const [above, below] = lists.map((ips) => {
    const chosen = new Set(ips);
    const summed = (lever: (ip: IntegrationPoint) => number): number =>
      2 * Math.PI * ips.reduce((sum, ip) => sum + ip.weight * ip.mass[ROWS * UR + UR] * lever(ip), 0);
    const sums = shellInertiaSums(space, bottom, (ip) => chosen.has(ip));
    return { sums, mass: summed(() => 1), moment: summed(({ z }) => z - bottom) };
  });
  // Both moments turn the top along their axis, so that of Y is the opposite of Mx.
  const momentOf = ({ sums, moment }: typeof above, axis: number) => ({
    own: axis === 0 ? sums[4] : sums[3].map((value) => -value),
    ground: moment,
  });
  return [0, 1].flatMap((axis) => [
    { own: below.sums[axis], ground: below.mass },
    momentOf(above, axis),
    momentOf(below, axis),
  ]);
}
