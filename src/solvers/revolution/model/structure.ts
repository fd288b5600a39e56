import type { Reach } from '../../../materials/fibres.js';
import type { Material } from '../../../materials/material.js';
import { canYield, type Plasticity } from '../../../materials/plasticity/yielding-wall.js';
import type { Section } from '../../../materials/section.js';
import type { Curve, CurvePoint, Position } from '../geometry/curve.js';
import type { InitialShape } from './initial-shape.js';

export interface Point extends Position {
  readonly id: string;
  /** In an imperfect shell: the perfect wall's direction, along and across which the point is held. */
  readonly axes?: Pick<CurvePoint, 'tr' | 'tz'>;
}

export interface Segment {
  readonly id: string;
  readonly from: Point;
  readonly to: Point;
  readonly curve: Curve;
  readonly section: Section;
  /** Equal elements, or 0 for a graded mesh. */
  readonly elements: number;
}

/** A place on the meridian. */
export interface Place {
  readonly segment: Segment;
  readonly s: number;
}

export interface FineSpot extends Place {
  readonly size: number;
}

export type Direction = 'UR' | 'UZ' | 'UT' | 'US' | 'UN' | 'ROT' | 'TWIST';

export interface Support {
  readonly point: Point;
  readonly direction: Direction;
}

/** Equal supports around a ring, of which the first is centred on θ = 0. Each holds its whole arc. */
export interface ArcSupports {
  readonly point: Point;
  readonly count: number;
  /** The angle that each spans. */
  readonly span: number;
  readonly directions: readonly Direction[];
}

/** Stiffness to the ground along r, z and θ and in rotation, per unit length of circumference. */
export interface Spring {
  readonly point: Point;
  readonly stiffness: readonly number[];
}

/** Winkler's foundation: stiffness per unit area, along the normal and in the surface. */
export interface Bed {
  readonly segment: Segment;
  readonly normal: number;
  readonly tangential: number;
  /** For a bed that takes no tension: 1 if n points into the ground, and -1 if out of it. A bonded bed has 0. */
  readonly side: -1 | 0 | 1;
}

export interface Ring {
  readonly point: Point;
  readonly material: Material;
  readonly area: number;
  /** The integrals over the cross-section of Δr², Δz² and Δr Δz. */
  readonly inertia: readonly [number, number, number];
  readonly torsion: number;
  /** Of the centroid from the point. */
  readonly offset: Position;
  /** Of the extreme fibres from the centroid. */
  readonly reach: { readonly r: Reach; readonly z: Reach };
}

/** A total mass, spread evenly around the ring. */
export interface Mass {
  readonly point: Point;
  readonly mass: number;
}

/** How a column meets its ring: rigidly, by a pin that it shares rigidly with its neighbour, or by a pin of its own. */
export type Joint = 'fixed' | 'paired' | 'pinned';

/** Equal beams between two rings. With a skew, half of them lean each way. */
export interface Columns {
  /** Their name and their two points, as a straight segment without a wall. */
  readonly segment: Segment;
  readonly material: Material;
  readonly count: number;
  /** The angle from a member's first end to its second. */
  readonly skew: number;
  readonly joints: readonly [Joint, Joint];
  readonly area: number;
  /** For bending out of the wall that they stand in, and in it. */
  readonly inertia: number;
  readonly lateralInertia: number;
  readonly torsion: number;
  /** 0 for members that do not deform in shear. */
  readonly shearArea: number;
  /** A flexibility in series with each member's axial one. */
  readonly give: number;
  /** Of a head on the wall, along the ring. With 0 the columns are a smooth ring. */
  readonly width: number;
}

/** A rigid strip of contact with the ground, centred on a point. */
export interface Footing {
  readonly point: Point;
  readonly width: number;
  /** Per unit length, 4 × 4 on ur, uz, ut and the rotation. */
  soil(n: number): { readonly springs: ArrayLike<number>; readonly dashpots: ArrayLike<number> };
}

/** A stretch of a segment that a liquid wets. */
export interface WettedWall {
  readonly segment: Segment;
  readonly from: number;
  readonly to: number;
  /** 1 if the liquid lies on the -n side, so that it presses along n; else -1. */
  readonly sense: 1 | -1;
}

/** One side of a liquid's section. It runs counter-clockwise, with the liquid on its left. */
export interface LiquidSide {
  /** A `floor` is rigid and flat, and moves with the ground. */
  readonly kind: 'wall' | 'floor' | 'surface' | 'axis';
  readonly start: Position;
  readonly curve: Curve;
  readonly wall?: WettedWall;
}

/** A body of incompressible liquid without viscosity, at rest under gravity along -z. */
export interface Liquid {
  readonly level: number;
  readonly density: number;
  readonly gravity: number;
  /** The ratio of its sloshing modes. */
  readonly damping: number;
  /** The z of its lowest point. */
  readonly bottom: number;
  readonly sides: readonly LiquidSide[];
}

export interface Structure {
  /** In the order of the deck, which settles the local directions at a junction. */
  readonly segments: readonly Segment[];
  /** Only those at which a segment or a ring of columns ends. */
  readonly points: readonly Point[];
  readonly supports: readonly Support[];
  readonly arcSupports: readonly ArcSupports[];
  readonly springs: readonly Spring[];
  readonly beds: readonly Bed[];
  readonly rings: readonly Ring[];
  readonly masses: readonly Mass[];
  readonly columns: readonly Columns[];
  readonly footing?: Footing;
  /** A long meridian is then meshed as a short one is, and a long search lists its harmonics in full. */
  readonly takesNoShortCuts?: boolean;
  /** Their mass is part of the structure in every load case. Their pressure at rest is a load. */
  readonly liquids?: readonly Liquid[];
  /** Absent in thin-shell theory. */
  readonly shearFactor?: number;
  readonly lumpedMass: boolean;
  /** For a nonlinear analysis in which materials yield. Without it they stay elastic, whatever their curves. */
  readonly plasticity?: Plasticity;
  /** They add up. */
  readonly initialShapes?: readonly InitialShape<Segment>[];
}

/** All that a mesh, its unknowns and its matrices know of the loads that they will carry. It holds no sizes. */
export interface LoadDemand {
  /** Where bands of pressure end, fluids have their surface, and formulas jump or kink. Elements end there too. */
  readonly edges: readonly Place[];
  /** Those of a temperature, at which the stresses may jump. */
  readonly thermalEdges: readonly Place[];
  /** Where a formula varies quickly, with the length of an element that can follow it. */
  readonly fineSpots: readonly FineSpot[];
  /** The points on which anything acts, and those of them that have a point load. */
  readonly loadedPoints: ReadonlySet<Point>;
  readonly singularPoints: readonly Point[];
  /** The segments with a load that varies around the ring. */
  readonly unevenSegments: ReadonlySet<Segment>;
  /** A direction that settles in one case is held in all. */
  readonly settled: readonly Support[];
  /** Whether a load holds harmonic 1 or 2, the only ones that make the tip of a cone singular. */
  readonly bendsTips: boolean;
}

/** A structure made ready for some load cases, which can then share its grids and factorisations. */
export interface Shell extends Structure {
  readonly loadDemand: LoadDemand;
}

export function allSegments({ segments, columns }: Structure): Segment[] {
  return [...segments, ...columns.map(({ segment }) => segment)];
}

/** The same shell, yielding wherever its walls and rings have a hardening curve. */
export function yielding(shell: Shell, plasticity: Plasticity = 'hardening'): Shell {
  const yields = shell.segments.some(({ section }) => canYield(section));
  return yields || shell.rings.some(({ material }) => material.hardening) ? { ...shell, plasticity } : shell;
}

/** The segments of the wall that end at a point. */
export function segmentsAt({ segments }: Pick<Structure, 'segments'>, point: Point): Segment[] {
  return [...(surveyOf(segments).byPoint.get(point) ?? [])];
}

export function liftingBeds({ beds }: Structure): Bed[] {
  return beds.filter(({ side }) => side !== 0);
}

export function isOnWall(structure: Structure, point: Point): boolean {
  return segmentsAt(structure, point).length > 0;
}

export function meridianLength({ segments }: Pick<Structure, 'segments'>): number {
  return segments.reduce((sum, { curve }) => sum + curve.length, 0);
}

/** Where a point lies on the first segment that meets there. */
export function placeOf(segments: readonly Segment[], point: Point): Place {
  const segment = surveyOf(segments).byPoint.get(point)?.[0] ?? segments[0];
  return { segment, s: segment.from === point ? 0 : segment.curve.length };
}

/** A length typical of the whole shell. */
export function sizeOf({ segments }: Pick<Structure, 'segments'>): number {
  return surveyOf(segments).size;
}

const surveys = new WeakMap<readonly Segment[], { count: number; size: number; byPoint: Map<Point, Segment[]> }>();

/** Kept, since it is asked for at every point of a meridian that may have thousands. A list that is being read grows. */
function surveyOf(segments: readonly Segment[]): { size: number; byPoint: ReadonlyMap<Point, readonly Segment[]> } {
  const known = surveys.get(segments);
  if (known?.count === segments.length) return known;
  const survey = { count: segments.length, size: Number.NEGATIVE_INFINITY, byPoint: new Map<Point, Segment[]>() };
  for (const segment of segments) {
    const { curve, from, to } = segment;
    survey.size = Math.max(survey.size, curve.length, from.r, to.r);
    for (const end of from === to ? [from] : [from, to]) {
      if (!survey.byPoint.get(end)?.push(segment)) survey.byPoint.set(end, [segment]);
    }
  }
  surveys.set(segments, survey);
  return survey;
}
