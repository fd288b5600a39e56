/** All that moves the members of one ring of columns: its two rings, its heads, and the members' own modes. */

import { remembered } from '../../../collections/collections.js';
import { gaussLegendre } from '../../../numerics/gauss.js';
import type { Vec } from '../../../numerics/space-vectors.js';
import { coefficientOf, OWN_FREEDOM } from '../attachments/attachment.js';
import { isColumnMode } from '../attachments/columns.js';
import { isHeadFreedom } from '../attachments/heads.js';
import { Member } from '../attachments/member.js';
import { headCount } from '../model/discrete-supports.js';
import type { Columns } from '../model/structure.js';
import type { Grid, Piece } from './grid.js';

export interface MemberFreedom {
  readonly piece: Piece;
  readonly coefficient: number;
  /** Whether it belongs to its piece alone. */
  readonly isOwn: boolean;
  /** What a unit of it displaces a member by at each point, in a harmonic that the members feel. */
  along(n: number): Vec[][];
  /** The multiple of that which the real members take. */
  share(n: number): number;
}

export class MemberFreedoms {
  readonly member: Member;
  /** Fractions of the length, which are those of the members' own modes, and their weights. */
  readonly points: readonly number[];
  readonly weights: readonly number[];
  readonly freedoms: readonly MemberFreedom[];

  constructor(
    grid: Grid,
    readonly columns: Columns,
  ) {
    const pieces = grid.attachedFor(columns);
    const rule = gaussLegendre(grid.degree + 2);
    const member = new Member(columns);
    const points = Array.from(rule.points, (x) => (1 + x) / 2);
    this.member = member;
    this.points = points;
    this.weights = Array.from(rule.weights, (weight) => weight / 2);

    // In the last harmonic the members meet only the crests, where the mean of their stiffness is half the true one.
    const ofSmooth = (n: number): number => (2 * n === headCount(columns) ? Math.SQRT1_2 : 1);
    const whole = (): number => 1;
    const motions = remembered((n: number) => member.motions(n));
    const heads = pieces.filter(isHeadFreedom);
    const ofRings = [...Array(OWN_FREEDOM).keys()]
      .filter((i) => heads.every(({ side }) => side !== Math.floor(i / 4)))
      .map(
        (i): MemberFreedom => ({
          piece: pieces[0],
          coefficient: coefficientOf(i, grid.degree),
          isOwn: false,
          along: (n) => points.map((x) => member.displacement(motions(n)[i], x, n)),
          share: columns.width > 0 ? whole : ofSmooth,
        }),
      );
    const own = { coefficient: coefficientOf(OWN_FREEDOM, grid.degree), isOwn: true };
    const ofHeads = heads.map((piece): MemberFreedom => {
      return {
        ...own,
        piece,
        along: (n) => points.map((x) => member.displacement(piece.motion(n), x, n)),
        share: whole,
      };
    });
    const ofModes = pieces.filter(isColumnMode).map((piece): MemberFreedom => {
      const along = (n: number): Vec[][] => {
        const { shape } = piece.mode(n);
        return points.map((_, i) => [6 * i, 6 * i + 3].map((at): Vec => [shape[at], shape[at + 1], shape[at + 2]]));
      };
      return { ...own, piece, along, share: ofSmooth };
    });
    this.freedoms = [...ofRings, ...ofHeads, ...ofModes];
  }
}
