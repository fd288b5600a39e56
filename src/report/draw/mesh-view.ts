import type { Field, Frame } from '../../results/figure.js';
import type { Mesh } from '../../results/geometry.js';
import { atCorners, boundsOf, displacementOf, magnitudes } from '../fields/cells.js';
import type { Labels } from '../units/labels.js';
import { bandsFor, drawLegend, LEGEND_WIDTH, type Legend } from './bands.js';
import { flatStage } from './flat-stage.js';
import { axisLabel, brief, largestSize, measured, rangeOf, roundDown } from './numbers.js';
import { spaceStage } from './space-stage.js';
import type { Scene, Stage } from './stage.js';
import { type Drawing, moved, type Size } from './svg.js';

export interface State {
  readonly mesh: Mesh;
  readonly frame: Frame<Field>;
  /** True for a mode, whose size means nothing. */
  readonly isShape: boolean;
  readonly labels?: Labels;
  readonly grid?: Scene['grid'];
  /** The whole of which this is a section, and whose magnification it takes. */
  readonly scaledAs?: State;
}

/** The largest displacement is drawn as up to this share of the model's size. */
const EXAGGERATION = { step: 0.08, shape: 0.05 };
const LEAST_LEGEND_HEIGHT = 210;
const FIELD_TITLES: Readonly<Record<string, string>> = {
  von_mises: 'Von Mises stress',
  plastic_strain: 'Equivalent plastic strain',
  yielded_share: 'Share of the section that has yielded',
  sigma_r: 'Radial stress',
  sigma_t: 'Hoop stress',
  sigma_max: 'Greater principal stress in the plane',
  sigma_min: 'Lesser principal stress in the plane',
  ns: 'Meridional force',
  nt: 'Hoop force',
  nst: 'Membrane shear force',
  ms: 'Meridional moment',
  mt: 'Hoop moment',
};

export function stageFor(mesh: Mesh, scene: Scene, room: Size): Stage {
  return (mesh.space === 'space' ? spaceStage : flatStage)(mesh, scene, room);
}

export function isDrawn({ values, noise = 0 }: Field): boolean {
  return largestSize(values) > noise;
}

/** The first point at which any of the fields comes within round-off of the largest size. */
export function peakOf(fields: readonly Field[]): number {
  const least = (1 - 1e-9) * Math.max(0, ...fields.map(({ values }) => largestSize(values)));
  const found = fields.map(({ values }) => values.findIndex((value) => Math.abs(value) >= least));
  return found.find((point) => point >= 0) ?? 0;
}

function titled(what: string, { title }: { title: string }): string {
  return title ? `${what}: ${title}` : what;
}

/** How much the displacements are magnified. One that is large enough to see is drawn as it is. */
function magnification({ mesh, frame, isShape, labels }: State): { scale: number; notes: string[] } | undefined {
  const displacement = displacementOf(mesh, frame.fields);
  const largest = displacement ? largestSize(magnitudes(displacement)) : 0;
  if (largest === 0 || !frame.fields.some((field) => field.quantity === 'displacement' && isDrawn(field)))
    return undefined;
  const size = Math.max(...boundsOf(mesh.cells, [mesh.points]).map(([low, high]) => high - low));
  if (isShape) return { scale: (EXAGGERATION.shape * size) / largest, notes: [] };
  const scale = Math.max(1, roundDown((EXAGGERATION.step * size) / largest));
  const drawn = scale === 1 ? 'to scale' : `${brief(scale)} times their size`;
  return { scale, notes: [`Displacements are drawn ${drawn}; the largest is ${measured(largest, labels?.length)}.`] };
}

function deformed(state: State): { points: Float64Array; notes: string[] } | undefined {
  const displacement = displacementOf(state.mesh, state.frame.fields);
  const drawn = magnification(state.scaledAs ?? state);
  if (!displacement || !drawn) return undefined;
  const points = state.mesh.points.map((value, slot) => value + drawn.scale * displacement[slot]);
  return { points, notes: drawn.notes };
}

/** The deformed shape, coloured by the size of the displacement if it has faces. */
export function drawDeformed(state: State, room: Size): Drawing | undefined {
  const { mesh, frame, isShape, grid, labels } = state;
  const [shape, displacement] = [deformed(state), displacementOf(mesh, frame.fields)];
  if (!shape || !displacement) return undefined;
  const title = isShape ? frame.title.replace(/^./, (first) => first.toUpperCase()) : titled('Deformed shape', frame);
  const scene = { points: shape.points, ghost: mesh.points, grid, unit: labels?.length };
  const hasFaces = mesh.cells.some((point, slot) => slot % 4 === 2 && point >= 0);
  if (!hasFaces) return { ...stageFor(mesh, scene, room), title, notes: shape.notes };
  const sizes = magnitudes(displacement);
  const unit = isShape ? largestSize(sizes) : 1;
  // The waves of a mode show best with their signs, if it moves mainly along the normal.
  const normal = frame.fields.find(({ name, values }) => isShape && name === 'un' && largestSize(values) > unit / 2);
  const peak = normal ? largestSize(normal.values) : unit;
  const values = (normal?.values ?? sizes).map((size) => size / peak);
  const field: Field = { name: '', quantity: 'displacement', at: 'points', values };
  const label = isShape ? `relative displacement${normal ? ' along the normal' : ''}` : 'size of the displacement';
  return {
    ...withLegend(mesh, scene, field, { label, unit: isShape ? '' : labels?.length }, room),
    title,
    notes: shape.notes,
  };
}

export function drawField(state: State, field: Field, room: Size, onDeformed: boolean): Drawing {
  const { mesh, frame, grid, labels } = state;
  const shape = onDeformed ? deformed(state) : undefined;
  const scene = { points: shape?.points ?? mesh.points, ghost: shape && mesh.points, grid, unit: labels?.length };
  const label = axisLabel([field]);
  const [low, high] = rangeOf([field.values]).map((value) => brief(Math.abs(value) > (field.noise ?? 0) ? value : 0));
  const unit = labels?.ofField(field);
  const greatest = unit ? `${high} ${unit}` : high;
  const range = low === high ? `${greatest} throughout` : `from ${low} to ${greatest}`;
  const note =
    field.at === 'cells' ? `Element values ${range}, averaged at the nodes for drawing.` : `Values ${range}.`;
  const title = titled(FIELD_TITLES[field.name] ?? `Contours of ${label}`, frame);
  return { ...withLegend(mesh, scene, field, { label, unit }, room), title, notes: [note, ...(shape?.notes ?? [])] };
}

function withLegend(mesh: Mesh, scene: Scene, field: Field, legend: Legend, room: Size): Size & { body: string } {
  const bands = bandsFor(rangeOf([field.values]), field.noise);
  const colouring = { bands, corners: atCorners(mesh, field) };
  // A revolved shell, known by its grid, is turned to show its peak.
  const peak = 3 * peakOf([field]);
  const facing = scene.grid && Math.atan2(mesh.points[peak + 1], mesh.points[peak]);
  const stage = stageFor(mesh, { ...scene, colouring, facing }, { ...room, width: room.width - LEGEND_WIDTH });
  const height = Math.max(stage.height, LEAST_LEGEND_HEIGHT);
  const body = moved(0, (height - stage.height) / 2, stage.body) + drawLegend(bands, legend, stage.width + 10, height);
  return { width: stage.width + LEGEND_WIDTH, height, body };
}
