/**
 * Each column as a bar. A head that has a width holds its arc of the wall rigidly. One that has none follows the mean
 * motion of its bay, so that its force is spread as a smooth ring of columns spreads it.
 */

import { remembered } from '../../../collections/collections.js';
import { gaussPointsOn } from '../../../numerics/gauss.js';
import { AXES, add, cross, dot, minus, scaled, unit, type Vec, ZERO } from '../../../numerics/space-vectors.js';
import { type Columns, headCount, type Point } from '../../../solvers/revolution/index.js';
import { isWithin, TURN } from './angles.js';
import type { Bars, Station } from './bars.js';
import type { BeamSection } from './blades.js';
import { atArm, carried, following, type Motion, mapped, merged, vanishing } from './motion.js';
import { positionOf } from './stiffeners.js';
import { type Circle, shape } from './surface.js';
import { vectorAt, type WallMotion } from './wall-motion.js';

const ELEMENTS = 6;
/** Angles that agree to this many places are one head's. */
const PLACES = 1e8;

interface Head {
  readonly shift: Motion;
  readonly turn: Motion;
}

export function addColumns(bars: Bars, wall: WallMotion, columns: Columns): void {
  const { segment, skew, joints } = columns;
  const ends = [segment.from, segment.to];
  const heads = ends.map((point) => byAngle((theta) => headAt(bars, wall, columns, point, theta)));
  const pins = ends.map(() => byAngle(() => bars.freedoms(AXES)));
  const isOwnPin = joints.map((joint) => joint === 'pinned' || (joint === 'paired' && skew === 0));
  let section: BeamSection | undefined;
  for (let head = 0; head < headCount(columns); head++) {
    for (const lean of skew === 0 ? [0] : [skew, -skew]) {
      const angles = [0, lean].map((ahead) => (TURN * head) / headCount(columns) + ahead);
      const [start, end] = ends.map(({ r, z }, side) => vectorAt([r, 0, z], angles[side]));
      const chord = minus(end, start);
      const normal = unit(cross(vectorAt([0, 1, 0], angles[0] + lean / 2), chord));
      const axes = [normal, cross(unit(chord), normal)] as const;
      const endAt = (side: number): Head => {
        const { shift, turn } = heads[side](angles[side]);
        if (joints[side] === 'fixed') return { shift, turn };
        if (!isOwnPin[side]) return { shift, turn: pins[side](angles[side]) };
        // Between two pins a member could spin.
        return { shift, turn: bars.freedoms(side === 0 && isOwnPin[1] ? axes : AXES) };
      };
      const stations = Array.from({ length: 2 * ELEMENTS + 1 }, (_, i): Station => {
        const share = i / (2 * ELEMENTS);
        const isEnd = share === 0 || share === 1;
        const motion = isEnd ? endAt(share) : { shift: bars.freedoms(AXES), turn: bars.freedoms(AXES) };
        const heatedAs = { segment, s: share * segment.curve.length };
        return { centroid: add(start, chord, share), axes, arm: ZERO, heatedAs, ...motion };
      });
      section ??= sectionOf(columns, Math.hypot(...chord));
      bars.add({ section, title: `The columns ${segment.id}`, stations, kind: 'column' });
    }
  }
}

function sectionOf(columns: Columns, length: number): BeamSection {
  const { material, area, inertia, lateralInertia, torsion, shearArea, give } = columns;
  return {
    axial: 1 / (1 / (material.E1 * area) + give / length),
    bending: [material.E1 * inertia, material.E1 * lateralInertia],
    torsional: material.G12 * torsion,
    shear: shearArea > 0 ? material.G12 * shearArea : undefined,
    mass: material.density * area,
    expansion: material.alpha1,
  };
}

function byAngle<Item>(make: (theta: number) => Item): (theta: number) => Item {
  const made = new Map<number, Item>();
  return (theta) => {
    const key = Math.round((theta / TURN + 1) * PLACES) % PLACES;
    const item = made.get(key) ?? make(theta);
    made.set(key, item);
    return item;
  };
}

function headAt(bars: Bars, wall: WallMotion, columns: Columns, point: Point, theta: number): Head {
  const circle = wall.surface.atPoints.get(point);
  if (circle && columns.width > 0) return rigidHead(bars, wall, circle, theta, columns.width / point.r);
  if (circle) return spreadHead(wall, circle, theta, TURN / headCount(columns));
  const isHeld = wall.surface.shell.supports.some((held) => held.point === point && held.direction === 'ROT');
  const isTied = columns.joints[point === columns.segment.from ? 0 : 1] === 'fixed';
  return { shift: [], turn: isHeld || !isTied ? [] : bars.freedoms([vectorAt([0, 1, 0], theta)]) };
}

function rigidHead(bars: Bars, wall: WallMotion, circle: Circle, theta: number, span: number): Head {
  const head = { shift: bars.freedoms(AXES), turn: bars.freedoms(AXES) };
  const centre = vectorAt([circle.r, 0, circle.z], theta);
  for (const [k, angle] of circle.angles.entries()) {
    if (!isWithin(angle, theta, span)) continue;
    const arm = minus(positionOf(circle, k), centre);
    bars.equations.push(...following(circle.first + k, atArm(head.shift, head.turn, arm)));
    if (k % 2 === 1) continue;
    // The node in the middle of the belt is the one that no other equation eliminates.
    const around = vectorAt([0, 1, 0], angle);
    const size = ({ vector }: Motion[number]): number => Math.abs(dot(vector, around));
    const slope = wall.tilt(circle, k).toSorted((a, b) => size(b) - size(a));
    bars.equations.push(...vanishing([...slope, ...mapped(head.turn, (vector) => scaled(vector, -1))], around));
  }
  return head;
}

/** The means of ur, ut, uz and the rotation over a bay, with the slopes of those means round the ring. */
function spreadHead(wall: WallMotion, circle: Circle, theta: number, bay: number): Head {
  const { edges } = wall.surface;
  const [radial, around, axial] = AXES.map((axis) => vectorAt(axis, theta));
  const polar = remembered((k: number) =>
    AXES.flatMap((axis) =>
      carried(wall.shift(circle.first + k), vectorAt(axis, circle.angles[k]), vectorAt(axis, theta)),
    ),
  );
  const shift: Motion[] = [];
  const turn: Motion[] = [];
  for (let j = 0; j + 1 < edges.length; j++) {
    const half = (edges[j + 1] - edges[j]) / 2;
    const ahead = theta - edges[j] - half;
    const centre = ahead - TURN * Math.round(ahead / TURN);
    const [from, to] = [Math.max(-1, (centre - bay / 2) / half), Math.min(1, (centre + bay / 2) / half)];
    if (to - from < 1e-9) continue;
    for (const side of [-1, 0, 1]) {
      const k = (2 * j + 1 + side) % circle.count;
      const at = (x: number): number => shape([side, -1], x, -1);
      const mean = gaussPointsOn(from, to, 2).reduce((sum, { x, weight }) => sum + weight * at(x), 0) * (half / bay);
      const slope = (at(to) - at(from)) / (bay * circle.r);
      shift.push(mapped(polar(k), (vector) => scaled(vector, mean)));
      const tilt = carried(wall.tilt(circle, k), vectorAt([0, 1, 0], circle.angles[k]), scaled(around, mean));
      const turned = (vector: Vec): Vec =>
        add(
          scaled(radial, slope * dot(vector, axial)),
          axial,
          (mean * dot(vector, around)) / circle.r - slope * dot(vector, radial),
        );
      turn.push(tilt, mapped(polar(k), turned));
    }
  }
  return { shift: merged(shift.flat()), turn: merged(turn.flat()) };
}
