import type { Field, Frame, HarmonicField } from '../../results/figure.js';
import type { Meridian, Mesh } from '../../results/geometry.js';
import { divisionsFor, endsOf, highestHarmonic, piecesOf, revolve, revolveFrame } from '../fields/revolve.js';
import { commonUnit, type Labels } from '../units/labels.js';
import { drawDeformed, isDrawn, peakOf, type State } from './mesh-view.js';
import { axisLabel, brief, measured } from './numbers.js';
import type { Plot } from './plot.js';
import { type Drawing, moved, type Size } from './svg.js';

/** One frame of a shell of revolution, summed round the ring. */
export interface Revolved extends State {
  readonly meridian: Meridian;
  readonly divisions: number;
  readonly isAxisymmetric: boolean;
}

const DRAWN_MERIDIANS = 24;
const DRAWN_RINGS = 14;
const CHARTED = [
  {
    title: 'Displacements',
    holds: ({ name, quantity }: Field) => quantity === 'displacement' && !/^u[xy]$/.test(name),
  },
  { title: 'Membrane forces', holds: ({ name, quantity }: Field) => quantity === 'force' && name[0] !== 'q' },
  { title: 'Moments', holds: ({ quantity }: Field) => quantity === 'moment' },
  { title: 'Shear forces', holds: ({ name, quantity }: Field) => quantity === 'force' && name[0] === 'q' },
  { title: 'Stresses on the faces', holds: ({ name }: Field) => name.startsWith('sigma') },
];

export function revolved(meridian: Meridian, frame: Frame<HarmonicField>, isShape: boolean, labels?: Labels): Revolved {
  const harmonic = highestHarmonic([frame]);
  const divisions = divisionsFor(harmonic);
  return {
    meridian,
    divisions,
    isShape,
    labels,
    isAxisymmetric: harmonic === 0,
    mesh: revolve(meridian, divisions),
    frame: revolveFrame(frame, meridian, divisions),
    grid: gridOf(meridian, divisions),
  };
}

/** A few meridians and rings, which show the form better than all would. */
function gridOf(meridian: Meridian, divisions: number): number[] {
  const pairs: number[] = [];
  const pieces = new Set(piecesOf(meridian));
  const s = arcLengths(meridian);
  const band = (i: number): number => Math.floor((DRAWN_RINGS * s[i]) / s[s.length - 1]);
  for (let i = 0; i < s.length; i++) {
    const hasRing = !pieces.has(i) || !pieces.has(i - 1) || band(i) !== band(i - 1);
    for (let j = 0; j < divisions; j++) {
      const point = i * divisions + j;
      if (hasRing) pairs.push(point, i * divisions + ((j + 1) % divisions));
      if (pieces.has(i) && j % (divisions / DRAWN_MERIDIANS) === 0) pairs.push(point, point + divisions);
    }
  }
  return pairs;
}

/** The deformed meridian, at the angle where it moves most. */
export function drawSection(shell: Revolved, room: Size): Drawing | undefined {
  const moving = shell.frame.fields.filter(({ name }) => name === 'ur' || name === 'uz');
  const division = peakOf(moving) % shell.divisions;
  const fields = moving.map((field) => ({ ...field, values: alongMeridian(shell, field, division) }));
  const section = { ...shell, scaledAs: shell, mesh: sectionOf(shell.meridian), frame: { ...shell.frame, fields } };
  const drawing = drawDeformed(section, room);
  const where = shell.isAxisymmetric ? 'The meridian' : `The meridian at θ = ${angleOf(shell, division)}°`;
  return drawing && { ...drawing, notes: [`${where}; undeformed, it is dashed.`, ...drawing.notes] };
}

/** A drawing of the revolved shell, with the section beside it if there is one. */
export function besideSection(
  shell: Revolved,
  room: Size,
  draw: (room: Size) => Drawing | undefined,
): Drawing | undefined {
  const section = drawSection(shell, { width: 0.36 * room.width, height: room.height });
  const whole = draw({ width: room.width - (section?.width ?? 0), height: room.height });
  if (!section || !whole) return whole;
  const height = Math.max(section.height, whole.height);
  const body =
    moved(0, (height - section.height) / 2, section.body) +
    moved(section.width, (height - whole.height) / 2, whole.body);
  const notes = [...whole.notes, `Left: t${section.notes[0].slice(1)}`];
  return { ...whole, notes, width: section.width + whole.width, height, body };
}

/** For each kind of field, its course along the meridian and round the ring that pass through its peak. */
export function plotsOf(shell: Revolved): Plot[] {
  const { meridian, divisions, frame, isAxisymmetric, labels } = shell;
  const s = arcLengths(meridian);
  const ends = endsOf(meridian);
  const parts = meridian.parts.map(({ name, count }, i) => ({ name, from: s[ends[i] - count + 1], to: s[ends[i]] }));
  const pieces = new Set(piecesOf(meridian));
  const broken = (values: Float64Array): number[] =>
    [...values].flatMap((value, i) => (pieces.has(i) ? value : [value, Number.NaN]));
  const state = frame.title && `: ${frame.title}`;
  return CHARTED.flatMap(({ title, holds }): Plot[] => {
    const fields = frame.fields.filter((field) => holds(field) && isDrawn(field));
    if (fields.length === 0) return [];
    const peak = peakOf(fields);
    const [point, division] = [Math.floor(peak / divisions), peak % divisions];
    const yLabel = axisLabel(fields);
    const yUnit = commonUnit(fields.map((field) => labels?.ofField(field) ?? ''));
    const [r, z] = [meridian.r, meridian.z].map((values) => measured(values[point], labels?.length));
    const along: Plot = {
      title: `${title} along the meridian${isAxisymmetric ? '' : ` at θ = ${angleOf(shell, division)}°`}${state}`,
      xLabel: 'distance along the meridian',
      xUnit: labels?.length,
      yLabel,
      yUnit,
      parts,
      curves: fields.map((field) => ({
        name: field.name,
        x: broken(s),
        y: broken(alongMeridian(shell, field, division)),
      })),
    };
    if (isAxisymmetric) return [along];
    const ring = Array.from({ length: divisions + 1 }, (_, j) => j);
    const around: Plot = {
      title: `${title} around the ring at r = ${r}, z = ${z}${state}`,
      xLabel: 'θ (degrees)',
      yLabel,
      yUnit,
      xTicks: [0, 45, 90, 135, 180, 225, 270, 315, 360],
      curves: fields.map(({ name, values }) => ({
        name,
        x: ring.map((j) => (360 * j) / divisions),
        y: ring.map((j) => values[point * divisions + (j % divisions)]),
      })),
    };
    return [along, around];
  });
}

function alongMeridian({ meridian, divisions }: Revolved, { values }: Field, division: number): Float64Array {
  return meridian.r.map((_, i) => values[i * divisions + division]);
}

function angleOf({ divisions }: Revolved, division: number): string {
  return brief((360 * division) / divisions);
}

/** From the start of the first part, with each part laid after the one before. */
function arcLengths(meridian: Meridian): Float64Array {
  const { r, z } = meridian;
  const pieces = new Set(piecesOf(meridian));
  const s = new Float64Array(r.length);
  for (let i = 1; i < s.length; i++) {
    s[i] = s[i - 1] + (pieces.has(i - 1) ? Math.hypot(r[i] - r[i - 1], z[i] - z[i - 1]) : 0);
  }
  return s;
}

/** The meridian itself, as lines in its plane. */
function sectionOf(meridian: Meridian): Mesh {
  const points = Float64Array.from([...meridian.r].flatMap((r, i) => [r, meridian.z[i], 0]));
  const cells = Int32Array.from(piecesOf(meridian).flatMap((i) => [i, i + 1, -1, -1]));
  return { space: 'axisymmetric', points, cells };
}
