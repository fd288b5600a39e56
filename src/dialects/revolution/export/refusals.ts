import { type Diagnostic, error, type Location } from '../../../diagnostics/diagnostic.js';
import { isIsotropicLamina } from '../../../materials/material.js';
import {
  type Columns,
  type Direction,
  hasHeld,
  headCount,
  isOnWall,
  type Load,
  risingPart,
  type Segment,
  type Shell,
} from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';

/** What is carried, or has no bearing on statics, modes and buckling. Whatever else a model holds is refused, by its name. */
const CARRIED: { problem: (keyof Problem)[]; shell: (keyof Shell)[]; loads: Load['kind'][] } = {
  problem: [
    'shell',
    'loadCase',
    'loading',
    'request',
    'degrees',
    'watches',
    'seismic',
    'method',
    'closedSupports',
    'cardOf',
    'imperfections',
    'statics',
    'modes',
    'buckling',
    'preload',
  ],
  shell: [
    'segments',
    'points',
    'supports',
    'arcSupports',
    'rings',
    'columns',
    'loadDemand',
    'shearFactor',
    'lumpedMass',
    'initialShapes',
    'liquids',
  ],
  loads: ['pressure', 'fluid', 'traction', 'temperature', 'body', 'spin', 'ring', 'point', 'settlement'],
};

const NAMES: Readonly<Record<string, string>> = {
  collapse: 'COLLAPSE',
  capacity: 'CAPACITY',
  transient: "SHORE's transient analysis (TRANSIENT)",
  beds: 'elastic beds',
  masses: 'added masses',
  motions: 'ground motion',
  spectrum: 'a response spectrum',
  springs: 'springs',
  footing: 'a footing on soil',
};

export function refusal(what: string, at?: Location, hint?: string): Diagnostic {
  return error('cannot-export', `${what} cannot be exported`, at, hint);
}

export function refusalsOf(problem: Problem): Diagnostic[] {
  const { shell, loadCase } = problem;
  const beyond = (holder: object, carried: readonly string[]): Diagnostic[] =>
    Object.entries(holder)
      .filter(([key, value]) => !carried.includes(key) && (Array.isArray(value) ? value.length > 0 : value))
      .map(([key, value]) => refusal(NAMES[key] ?? `the model's ${key}`, Array.isArray(value) ? undefined : value.at));
  const loads = new Set(loadCase.loads.map(({ kind }) => kind).filter((kind) => !CARRIED.loads.includes(kind)));
  return [
    ...beyond(problem, [...CARRIED.problem, ...(problem.nonlinear ? ['nonlinear', 'transient'] : [])]),
    ...beyond(problem.seismic, ['rayleigh', 'soil', 'freeboard']),
    ...beyond(shell, CARRIED.shell),
    ...(shell.liquids?.length && problem.modes
      ? [refusal("a liquid's mass in MODES", problem.modes.at, 'STATIC and BUCKLE take its pressure')]
      : []),
    ...[...loads].map((kind) => refusal(`a load of the kind "${kind}"`)),
    ...[...new Set(shell.segments.flatMap(wallFaults))].map((what) => refusal(what)),
    ...shell.columns.flatMap((own) => columnFaults(problem, own).map((what) => refusal(what, problem.cardOf.get(own)))),
    ...heldFaults(problem),
  ];
}

const TRANSLATIONS: readonly Direction[] = ['UR', 'UZ', 'UT'];

function columnFaults({ shell, loadCase }: Problem, columns: Columns): string[] {
  const { segment, joints, skew, width } = columns;
  const meetInPairs = Math.abs(Math.sin(skew * headCount(columns))) < 1e-9;
  const faults = joints.includes('paired') && !meetInPairs ? ['columns that share a pin but do not meet'] : [];
  for (const point of [segment.from, segment.to]) {
    const held = shell.supports.filter((support) => support.point === point).map(({ direction }) => direction);
    const settles = loadCase.loads.some((load) => load.kind === 'settlement' && load.point === point);
    const isShared = shell.columns.some(
      (other) => other !== columns && [other.segment.from, other.segment.to].includes(point),
    );
    if (isOnWall(shell, point)) {
      const isHeld = held.length > 0 || settles || shell.arcSupports.some((own) => own.point === point);
      if (width > 0 && (isHeld || isShared))
        faults.push(`columns that have a width, with other supports at ${point.id},`);
    } else if (!TRANSLATIONS.every((direction) => held.includes(direction)) || settles) {
      faults.push(`columns whose feet at ${point.id} can move`);
    } else if (!held.includes('ROT') && (isShared || shell.rings.some((ring) => ring.point === point))) {
      faults.push(`columns whose feet at ${point.id} turn with a ring or with other columns`);
    }
  }
  return faults;
}

function heldFaults({ loadCase, buckling }: Problem): Diagnostic[] {
  if (!buckling || !hasHeld(loadCase)) return [];
  if (risingPart(loadCase).loads.length === 0) return [refusal('BUCKLE with every load held', buckling.at)];
  const isImposed = loadCase.loads.some(({ kind }) => kind === 'temperature' || kind === 'settlement');
  return isImposed ? [refusal('BUCKLE with HOLD, under heat or settlement,', buckling.at)] : [];
}

function wallFaults({ from, to, section: { id, layers, members } }: Segment): string[] {
  if (layers.length === 0) return [`the bare frame of section ${id}`];
  if (!members.every(({ angle, spacing }) => angle === 0 && spacing === 0))
    return [`the FRAME of section ${id}, which is not a number of meridional ribs,`];
  if (members.length > 0 && from.r * to.r === 0) return [`the ribs of section ${id}, which meet at a pole,`];
  if (layers.length > 1) return [`the layered wall of section ${id}`];
  return isIsotropicLamina(layers[0].material) ? [] : [`the orthotropic material ${layers[0].material.id}`];
}
