/** Where a mode moves the wall most, in the plane of the meridian. */

import { basisAt } from '../../../fem/bases/hermite.js';
import { circleOf } from '../../../fem/fourier/circle.js';
import { shapeAt } from '../../../fem/fourier/family.js';
import type { Space } from '../assembly/space.js';
import type { Place } from '../model/structure.js';

export interface Crest extends Place {
  /** In radians, from 0 to 2π. A mode of one harmonic may stand at any angle, and has 0. */
  readonly theta: number;
  readonly height: number;
}

interface Summit extends Crest {
  /** The spacing of the scan there. */
  readonly step: number;
}

/** Crests that differ by less than this share are equal, and the first is named. */
const TIE = 1e-3;
/** The scan may miss a crest's height by this share. */
const RIVAL = 0.05;
const MOST_RIVALS = 24;
const ANGLES_A_WAVE = 12;
const HALVINGS = 12;
const EVEN = [false, false];

export function crestOf(space: Space, vector: Float64Array): Crest {
  const shape = new Shape(space, vector);
  const scanned = space.grid.elements.flatMap(({ segment, start, length }) => {
    const count = 2 * space.grid.degree;
    const places = Array.from({ length: count + 1 }, (_, i) => ({ segment, s: start + (i * length) / count }));
    return places.map((place): Summit => ({ ...shape.highestAround(place), step: length / count }));
  });
  const highest = scanned.reduce((most, { height }) => Math.max(most, height), 0);
  const isSummit = ({ height }: Summit, i: number): boolean =>
    height >= (1 - RIVAL) * highest && !(scanned[i - 1]?.height > height) && !(scanned[i + 1]?.height > height);
  const rivals = scanned.filter(isSummit);
  const least = rivals.map(({ height }) => height).sort((a, b) => b - a)[MOST_RIVALS] ?? 0;
  const climbed = rivals.filter(({ height }) => height >= least).map((summit) => shape.climb(summit));
  const { segment, s, theta, height } = climbed.reduce((best, next) =>
    next.height > (1 + TIE) * best.height ? next : best,
  );
  return { segment, s, height, theta: (theta + 2 * Math.PI) % (2 * Math.PI) };
}

class Shape {
  private readonly circle;
  /** Of ur and then of uz, by family and by angle. */
  private readonly amplitudes: Float64Array;
  private readonly samples: Float64Array;

  constructor(
    private readonly space: Space,
    private readonly vector: Float64Array,
  ) {
    const { families } = space;
    const isCoupled = families.some(({ n }) => n !== families[0].n);
    this.circle = isCoupled ? circleOf(families, (waves) => ANGLES_A_WAVE * waves) : undefined;
    this.amplitudes = new Float64Array(2 * families.length);
    this.samples = new Float64Array(2 * (this.circle?.angles.length ?? 0));
  }

  highestAround(place: Place): Crest {
    const { circle, samples } = this;
    if (!circle) return { ...place, theta: 0, height: this.heightAt(place, 0) };
    circle.synthesize(EVEN, this.read(place), samples);
    const count = circle.angles.length;
    let square = 0;
    let theta = 0;
    for (let k = 0; k < count; k++) {
      const here = samples[k] ** 2 + samples[count + k] ** 2;
      if (here <= square * (1 + 1e-6)) continue;
      square = here;
      theta = circle.angles[k];
    }
    return { ...place, theta, height: Math.sqrt(square) };
  }

  climb(start: Summit): Summit {
    const { segment, step } = start;
    const turn = this.circle?.angles[1] ?? 0;
    let best = start;
    const offer = (along: number, theta: number): void => {
      const s = Math.min(Math.max(along, 0), segment.curve.length);
      const height = this.heightAt({ segment, s }, theta);
      if (height > best.height) best = { segment, s, theta, height, step };
    };
    for (let share = 0.5, halving = 0; halving < HALVINGS; share /= 2, halving++) {
      for (const side of [-share, share]) {
        offer(best.s + side * step, best.theta);
        if (turn > 0) offer(best.s, best.theta + side * turn);
      }
    }
    return best;
  }

  private heightAt(place: Place, theta: number): number {
    const { families } = this.space;
    const amplitudes = this.read(place);
    if (!this.circle) return Math.hypot(...amplitudes);
    let ur = 0;
    let uz = 0;
    for (let f = 0; f < families.length; f++) {
      const shape = shapeAt(families[f], false, theta);
      ur += shape * amplitudes[f];
      uz += shape * amplitudes[families.length + f];
    }
    return Math.hypot(ur, uz);
  }

  private read(place: Place): Float64Array {
    const { space, amplitudes } = this;
    const { degree } = space.grid;
    const { element, x } = space.grid.locate(place);
    const basis = basisAt(degree, x, element.length, element.base);
    space.gather(element, this.vector);
    amplitudes.fill(0);
    for (const [f, fields] of space.fields.entries()) {
      for (let k = 0; k <= degree; k++) {
        amplitudes[f] += basis[3 * k] * fields[k];
        amplitudes[space.fields.length + f] += basis[3 * k] * fields[degree + 1 + k];
      }
    }
    return amplitudes;
  }
}
