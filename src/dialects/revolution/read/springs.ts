import { Checks } from '../../../cards/fixed/checks.js';
import { membraneStiffness, wallAt } from '../../../materials/wall.js';
import type { Direction, Point, Segment, Shell, Spring, Support } from '../../../solvers/revolution/index.js';
import { SPRING } from '../layouts/attachments.js';
import type { Names } from './names.js';

const DIRECTIONS: readonly Direction[] = ['UR', 'UZ', 'UT', 'ROT'];
/** Beside a spring this many times stiffer, a wall's own stiffness would be lost in round-off. */
const RIGID = 1e12;

/** A spring that is meant to be rigid, such as 1E30, becomes a support. */
export function readSprings(names: Names): Pick<Shell, 'supports' | 'springs'> {
  const supports: Support[] = [];
  const springs = names.deck.all(SPRING).flatMap((card): Spring[] => {
    const { kr, kz, kt, krot } = card.values;
    const point = names.pointOffAxis(card);
    if (!new Checks(names.deck, card).notNegative('kr', 'kz', 'kt', 'krot').ok || !point) return [];
    const walls = wallStiffness(names.meridian.segments.items, point);
    const stiffness = [kr, kz, kt, krot].map((value, i) => {
      if (!(walls[i] > 0 && value > RIGID * walls[i])) return value;
      supports.push({ point, direction: DIRECTIONS[i] });
      return 0;
    });
    return stiffness.some(Boolean) ? [{ point, stiffness }] : [];
  });
  return { supports, springs };
}

/** In each direction, about that of a strip as long as it is thick: more than the walls at a point can offer. */
function wallStiffness(segments: readonly Segment[], point: Point): number[] {
  let [translation, rotation] = [0, 0];
  for (const { from, to, section } of segments) {
    if (from !== point && to !== point) continue;
    const wall = wallAt(section, from === point ? 0 : 1, point.r);
    const stretching = Math.max(membraneStiffness(wall, 0), membraneStiffness(wall, 1));
    translation += stretching / wall.thickness;
    rotation += stretching * wall.thickness;
  }
  return [translation, translation, translation, rotation];
}
