/** The symbols of a model's drawing. Directions are unit vectors in pixels. */
import { type Pixel, stroke, tag, through } from './svg.js';

export const COLOURS = {
  support: '#1b7f5c',
  force: '#c0392b',
  pressure: '#d9730d',
  moment: '#8e44ad',
  normal: '#2b6cb0',
  line: '#b0207a',
  ring: '#00838f',
} as const;

/** The point that lies `ahead` along a direction from another, and `aside` across it. */
export function offset(from: Pixel, { x, y }: Pixel, ahead: number, aside = 0): Pixel {
  return { x: from.x + ahead * x - aside * y, y: from.y + ahead * y + aside * x };
}

export function arrow(tip: Pixel, direction: Pixel, length: number, colour: string, weight = 1.1): string {
  const head = Math.min(4 + 2 * weight, length);
  const barbs = [offset(tip, direction, -head, 0.4 * head), tip, offset(tip, direction, -head, -0.4 * head)];
  const shaft = through([offset(tip, direction, -length), offset(tip, direction, -head / 2)]);
  return stroke(shaft, colour, weight) + tag('path', { d: `${through(barbs)}Z`, fill: colour });
}

/** A triangle that bears on the point from the side `outward`. */
export function bearing(at: Pixel, outward: Pixel, elastic = false): string {
  const coil = [0, 0, 3.5, -3.5, 3.5, -3.5, 0, 0].map((aside, i) => offset(at, outward, 2.2 * i, aside));
  if (elastic) return stroke(through(coil), COLOURS.support, 1.2);
  const corners = [at, offset(at, outward, 9, 4.5), offset(at, outward, 9, -4.5)];
  return tag('path', { d: `${through(corners)}Z`, fill: COLOURS.support });
}

/** For what acts along the line of sight. */
export function ring({ x, y }: Pixel, colour: string, r = 3.5): string {
  return tag('circle', { cx: x, cy: y, r, fill: '#fff', stroke: colour, 'stroke-width': 1.3 });
}

/** A ring stiffener: a block at its centroid, on a stem from the wall. */
export function stiffener(at: Pixel, centroid: Pixel): string {
  const block = { x: centroid.x - 4, y: centroid.y - 4, width: 8, height: 8, fill: COLOURS.ring, stroke: '#fff' };
  return stroke(through([at, centroid]), COLOURS.ring, 2) + tag('rect', block);
}

export function clamp({ x, y }: Pixel): string {
  const square = { x: x - 5.5, y: y - 5.5, width: 11, height: 11 };
  return tag('rect', { ...square, fill: 'none', stroke: COLOURS.support, 'stroke-width': 1.4 });
}

/** A turning arrow; `sense` is 1 for counter-clockwise. */
export function couple(at: Pixel, sense: number, radius = 13): string {
  const radial = (angle: number): Pixel => ({ x: Math.cos(angle), y: -sense * Math.sin(angle) });
  const arc = Array.from({ length: 17 }, (_, i) => offset(at, radial(0.26 * i), radius));
  const tip = offset(at, radial(4.7), radius);
  return stroke(through(arc), COLOURS.moment, 1.4) + arrow(tip, radial(4.45 + Math.PI / 2), 7, COLOURS.moment, 1.4);
}

/** Keeps marks from piling up: a box is granted only if it is clear of those granted before. */
export class Room {
  private readonly taken = new Set<number>();
  private static readonly GRAIN = 3;

  claim(centre: Pixel, width: number, height = width): boolean {
    const grains = Room.grainsOf(centre, width, height);
    if (grains.some((grain) => this.taken.has(grain))) return false;
    for (const grain of grains) this.taken.add(grain);
    return true;
  }

  /** Takes the room along a stroke, whatever is there already. */
  cover(from: Pixel, to: Pixel, width: number): void {
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / Room.GRAIN) || 1;
    for (let i = 0; i <= steps; i++) {
      const centre = offset(from, { x: to.x - from.x, y: to.y - from.y }, i / steps);
      for (const grain of Room.grainsOf(centre, width, width)) this.taken.add(grain);
    }
  }

  private static grainsOf({ x, y }: Pixel, width: number, height: number): number[] {
    const grains: number[] = [];
    const [left, right, top, bottom] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2].map((edge) =>
      Math.round(edge / Room.GRAIN),
    );
    for (let i = left; i < right; i++) for (let j = top; j < bottom; j++) grains.push(4096 * i + j);
    return grains;
  }
}
