import { type Diagnostic, error, type Location } from '../../../diagnostics/diagnostic.js';
import { isIsotropicLamina } from '../../../materials/material.js';
import type { Load, Segment, Shell } from '../../../solvers/revolution/index.js';
import type { Problem } from '../read/problem.js';

/** What is carried, or has no bearing on statics and modes. Whatever else a model holds is refused, by its name. */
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
    'statics',
    'modes',
  ],
  shell: ['segments', 'points', 'supports', 'loadDemand', 'shearFactor', 'lumpedMass'],
  loads: ['pressure', 'fluid', 'traction', 'temperature', 'body', 'spin', 'ring', 'point', 'settlement'],
};

const NAMES: Readonly<Record<string, string>> = {
  nonlinear: "DYNASOR's large deflections",
  buckling: 'a buckling analysis (BUCKLE)',
  transient: 'a transient analysis (TRANSIENT)',
  preload: 'modes about a loaded state (PRELOAD)',
  beds: 'elastic beds',
  rings: 'ring stiffeners',
  masses: 'added masses',
  motions: 'ground motion',
  spectrum: 'a response spectrum',
  springs: 'springs',
  arcSupports: 'discrete supports (SUPPORTS)',
  columns: 'columns',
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
    ...beyond(problem, CARRIED.problem),
    ...beyond(problem.seismic, ['rayleigh', 'soil']),
    ...beyond(shell, CARRIED.shell),
    ...[...loads].map((kind) => refusal(`a load of the kind "${kind}"`)),
    ...[...new Set(shell.segments.flatMap(wallFaults))].map((what) => refusal(what)),
  ];
}

function wallFaults({ section: { id, layers, members } }: Segment): string[] {
  if (members.length > 0) return [`the framed wall of section ${id}`];
  if (layers.length > 1) return [`the layered wall of section ${id}`];
  return isIsotropicLamina(layers[0].material) ? [] : [`the orthotropic material ${layers[0].material.id}`];
}
