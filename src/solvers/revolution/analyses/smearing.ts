/** Where stiffeners that are smeared over a wall do not act as a smooth sheet. */

import { bayOf, type Panel, panelFactor, panelFrequency, pitchOf } from '../../../materials/panel.js';
import type { Members } from '../../../materials/section.js';
import { bendingStiffness, wallAt } from '../../../materials/wall.js';
import type { Grid } from '../assembly/grid.js';
import { type IntegrationPoint, rowsAt } from '../element/integration-point.js';
import { ROWS, UR, UT, UZ, WS, WT } from '../element/rows.js';
import type { Segment } from '../model/structure.js';
import type { State } from '../results/recovery.js';
import { type WallStrain, wallStrainsOf } from '../results/wall-strains.js';
import type { Eigenmode } from './eigenmodes.js';

/** A value that belongs to one family of members on one segment. */
export interface AtMembers {
  readonly segment: Segment;
  readonly members: Members;
  readonly value: number;
}

/** A segment with less of a mode's motion than this has no say in it. */
const LEAST_SHARE = 0.1;
/** Members that add less than this to the skin's bending stiffness change little, smeared or not. */
const LEAST_STIFFENING = 0.2;

export function hasPanels({ section }: Segment): boolean {
  return section.members.length > 0 && section.layers.length > 0;
}

function least(found: readonly AtMembers[]): AtMembers | undefined {
  return found.filter(({ value }) => value < Infinity).sort((a, b) => a.value - b.value)[0];
}

/** The family with the fewest members in half a wave of a mode, and that number. */
export function sparsestMembers({ space, vector }: Eigenmode): AtMembers | undefined {
  const { grid, families } = space;
  if (!grid.shell.segments.some(({ section }) => section.members.length > 0)) return undefined;
  const sums = new Map(
    grid.shell.segments.map((segment) => [segment, { motion: 0, slopes: segment.section.members.map(() => 0) }]),
  );
  const rows = new Float64Array(ROWS);
  for (const element of grid.elements) {
    const sum = sums.get(element.segment);
    space.gather(element, vector);
    for (const ip of element.ips.filter(({ wall }) => wall)) {
      for (let f = 0; sum && f < families.length; f++) {
        rowsAt(ip, families[f].n, space.fields[f], rows);
        sum.motion += ip.weight * (rows[UR] ** 2 + rows[UZ] ** 2 + rows[UT] ** 2);
        for (const [i, members] of element.segment.section.members.entries()) {
          const across = (rows[WS] * Math.sin(members.angle)) ** 2 + (rows[WT] * Math.cos(members.angle)) ** 2;
          sum.slopes[i] += ip.weight * across * pitchOf(members, ip.r) ** 2;
        }
      }
    }
  }
  const whole = [...sums.values()].reduce((total, { motion }) => total + motion, 0);
  const moving = [...sums].filter(([, { motion }]) => motion > (LEAST_SHARE * whole) / sums.size);
  return least(
    moving.flatMap(([segment, { motion, slopes }]) =>
      segment.section.members
        .map((members, i) => ({ segment, members, value: Math.PI * Math.sqrt(motion / slopes[i]) }))
        .filter(({ members }) => stiffens(segment, members)),
    ),
  );
}

function stiffens({ section, curve }: Segment, members: Members): boolean {
  if (section.layers.length === 0) return true;
  const { r } = curve.at(curve.length / 2);
  const [bare, stiffened] = [[], [members]].map((some) => wallAt({ ...section, members: some }, 0.5, r));
  return ([0, 1] as const).some(
    (i) => bendingStiffness(stiffened, i) > (1 + LEAST_STIFFENING) * bendingStiffness(bare, i),
  );
}

/**
 * The skin around an integration point, and the family that is closest together there. None where no family stiffens it
 * much.
 */
function panelAt({ segment, s, r, tz, k }: IntegrationPoint): { panel: Panel; members: Members } | undefined {
  const { section, curve } = segment;
  const families = section.members.filter((members) => stiffens(segment, members));
  if (families.length === 0) return undefined;
  const bays = families.map((members) => bayOf(members, r));
  const width = Math.min(...bays.map((bay) => bay[1]));
  const panel: Panel = {
    skin: wallAt({ ...section, members: [] }, s / curve.length, r),
    length: Math.min(curve.length, ...bays.map((bay) => bay[0])),
    width: width <= 2 * Math.PI * r ? width : undefined,
    r,
    curvatures: [k, tz / r],
  };
  return { panel, members: families.reduce((a, b) => (pitchOf(b, r) < pitchOf(a, r) ? b : a)) };
}

/** The lowest circular frequency of the skin between stiffeners. */
export function lowestPanelFrequency({ elements }: Grid): AtMembers | undefined {
  const ips = elements.filter(({ segment }) => hasPanels(segment)).map(({ ips }) => ips[1]);
  return least(
    ips.flatMap((ip) => {
      const found = panelAt(ip);
      return found ? [{ segment: ip.segment, members: found.members, value: panelFrequency(found.panel) }] : [];
    }),
  );
}

/** The lowest factor on a state at which the skin buckles between stiffeners. */
export function lowestPanelFactor(state: State, sense: 1 | -1 = 1): AtMembers | undefined {
  const strains = [...wallStrainsOf(state)];
  const middles = state.space.grid.elements
    .filter(({ segment }) => hasPanels(segment))
    .flatMap(({ ips }) => ips.filter(({ wall }, i) => wall && i % 3 === 1));
  return least(
    middles.flatMap((ip) => {
      const found = panelAt(ip);
      if (!found) return [];
      const { panel, members } = found;
      // A peak of stress that is narrower than the panel does not buckle it.
      const reach = Math.min(panel.length, panel.width ?? panel.length) / 2;
      const middle = Math.min(Math.max(ip.s, reach), ip.segment.curve.length - reach);
      const near = strains.filter(
        ([other]) => other === ip || (other.segment === ip.segment && Math.abs(other.s - middle) <= reach),
      );
      const factors = near[0][1].map((_, k) => panelFactor(panel, meanForces(panel, near, k, sense)));
      return [{ segment: ip.segment, members, value: Math.min(...factors) }];
    }),
  );
}

function meanForces(
  { skin }: Panel,
  near: readonly [IntegrationPoint, WallStrain[]][],
  k: number,
  sense: number,
): number[] {
  const area = near.reduce((sum, [{ weight }]) => sum + weight, 0);
  return [0, 1, 2].map((i) =>
    near.reduce((sum, [{ weight }, around]) => {
      const { strains, rise } = around[k];
      const force = strains.reduce(
        (part, strain, j) => part + skin.stiffness[6 * i + j] * strain,
        -rise * skin.rise[i],
      );
      return sum + (sense * force * weight) / area;
    }, 0),
  );
}
