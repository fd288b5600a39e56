/** The element cards of shells, and each element's axes. */

import type { Located } from '../../../cards/bulk/entry.js';
import { isInteger, realOf } from '../../../cards/bulk/numbers.js';
import { across, add, cross, dot, mean, minus, norm, scaled, unit, type Vec } from '../../../numerics/space-vectors.js';
import { OLDER_SHELLS, QUADRILATERALS, TRIANGLES } from '../layouts/elements.js';
import type { Job } from '../model.js';
import { Numbered } from '../read/bulk-deck.js';
import { cellOf, type Points } from '../read/points.js';
import { axesAt, DEGREE } from '../read/systems.js';
import type { Plate } from './model.js';
import { type Property, readProperties } from './read-walls.js';

/** Corners whose thicknesses differ by more than this share of their mean are warned of. */
const MOST_TAPER = 0.2;

/** Its length is the area. */
export function areaVector(corners: readonly Vec[]): Vec {
  return scaled(cross(minus(corners[2], corners[0]), minus(corners[corners.length - 1], corners[1])), 0.5);
}

export function readPlates(job: Job, points: Points): Plate[] {
  const properties = readProperties(job);
  const propertyOf = (card: Located & { values: { eid: number; pid?: number } }, name: string): Property | undefined =>
    (properties.get(name) ?? new Numbered<Property>(name)).find(card.values.pid ?? card.values.eid, card, 'pid');

  const plateOf = (
    card: Parameters<typeof cellOf>[0],
    wallIn: Plate['wallIn'],
    theta: number | ((centre: Vec) => Vec),
  ): Plate[] => {
    const cell = cellOf(card, points);
    const wall = wallIn(job.materials);
    if (!cell || !wall) return [];
    const corners = cell.nodes.map((node) => points.list[node].position);
    const normal = unit(areaVector(corners));
    const side = unit(across(minus(corners[1], corners[0]), normal));
    if (!(norm(normal) > 0 && norm(side) > 0))
      card.error('bad-element', `element ${cell.id} has no area, or its corners are out of order`);
    const given =
      typeof theta === 'number'
        ? add(scaled(side, Math.cos(theta)), cross(normal, side), Math.sin(theta))
        : theta(mean(corners));
    if (typeof theta !== 'number' && norm(across(given, normal)) < 1e-3)
      card.error('bad-geometry', 'the x axis of this system is normal to the element', 'theta');
    const direction = unit(across(given, normal));
    const x =
      job.isModern && corners.length === 4
        ? add(unit(minus(corners[2], corners[0])), unit(minus(corners[1], corners[3])))
        : side;
    return [
      { ...cell, wall, wallIn, direction, turn: Math.atan2(dot(cross(direction, x), normal), dot(direction, x)) },
    ];
  };

  const older = job.deck.all(...OLDER_SHELLS).flatMap((card) => {
    const property = propertyOf(card, `P${card.name.slice(1)}`);
    return plateOf(card, (materials) => property?.wallOf(0, undefined, materials), card.values.th * DEGREE);
  });
  let hasWarned = false;
  const newer = [...job.deck.all(...QUADRILATERALS), ...job.deck.all(...TRIANGLES)].flatMap((card) => {
    const property = propertyOf(card, 'PSHELL');
    const { defaults } = property ?? {};
    const { zoffs = defaults?.offset ?? 0, tflag, t1, t2, t3 } = card.values;
    const typed = [t1, t2, t3, ...('t4' in card.values ? [card.values.t4 as number | undefined] : [])];
    const thicknesses = typed.map((t) =>
      t ? t * (tflag ? (defaults?.thickness ?? 0) : 1) : (defaults?.thickness ?? 0),
    );
    const thickness = typed.some(Boolean) ? thicknesses.reduce((sum, t) => sum + t) / typed.length : undefined;
    if (typed.some(Boolean) && property && !defaults)
      card.error('unsupported', "a laminate's thickness is that of its plies", 't1');
    else if (thickness && !hasWarned && Math.max(...thicknesses) - Math.min(...thicknesses) > MOST_TAPER * thickness) {
      card.warn(
        'simplification',
        'this element tapers much, and is given its mean thickness, as are any others',
        't1',
        'use more elements',
      );
      hasWarned = true;
    }
    const theta = card.values.theta || (defaults?.theta ?? '');
    const angle = theta === '' ? 0 : realOf(theta);
    if (angle === undefined) card.error('bad-number', `"${theta}" is neither an angle nor a system`, 'theta');
    // In NASA's program a whole 0 is still an angle.
    const system = isInteger(theta) && (job.isModern || angle !== 0) ? points.system(angle, card, 'theta') : undefined;
    return plateOf(
      card,
      (materials) => property?.wallOf(zoffs, thickness, materials),
      system ? (centre) => axesAt(system, centre)[0] : (angle ?? 0) * DEGREE,
    );
  });
  return [...older, ...newer];
}
