/** A solid as a CalculiX or Abaqus deck, whose x and y are our r and z, and whose ring loads are for the whole ring. */
import { error } from '../../../diagnostics/diagnostic.js';
import {
  boundaryLoads,
  cornerCount,
  cosDegrees,
  type EdgeLoad,
  Role,
  Shape,
  type SolidModel,
  sinDegrees,
  supportsInForce,
  winding,
} from '../../../solvers/solid/index.js';
import type { Exported } from '../dialect.js';
import { block, comment, data, gather, heading, listed } from '../inp/lines.js';
import type { MeshSource } from './check-mesh.js';
import { exportsAsIsotropic, materialLines } from './export-materials.js';

const FAMILIES = { axisymmetric: 'CAX', 'plane-strain': 'CPE', 'plane-stress': 'CPS' } as const;

/** @param temperatures at the nodes, if the deck gives them there and not by element */
export function exportSolid(
  title: string,
  model: SolidModel,
  source: MeshSource,
  temperatures?: Float64Array,
): Exported {
  const shell = model.elements.shape.indexOf(Shape.shell);
  const nodes = { ...model.nodes, supports: supportsInForce(model) };
  if (shell < 0) return { lines: deckLines(title, { ...model, nodes }, temperatures), diagnostics: [] };
  const message = `element ${shell + 1} is a shell, and shell elements cannot be exported`;
  const hint = 'CalculiX has no such element; mesh the shell with solids, or describe it in SHORE';
  return { lines: [], diagnostics: [error('cannot-export', message, source.elementAt(shell), hint)] };
}

function* deckLines(title: string, model: SolidModel, temperatures?: Float64Array): Generator<string> {
  const { analysis, nodes, elements, referenceTemperature: reference } = model;
  const used = [...nodes.role.keys()].filter((node) => nodes.role[node] === Role.point);
  const rise = elements.temperature.reduce(
    (most, T) => (Math.abs(T - reference) > Math.abs(most) ? T - reference : most),
    0,
  );
  const hasTemperatures = rise !== 0 || model.materials.some(({ moduli }) => moduli.length > 1);
  yield* heading(title);
  yield comment(
    analysis === 'axisymmetric' ? 'x is r and y is z. Forces are totals for the whole ring.' : 'Unit thickness.',
  );
  yield '*NODE, NSET=NALL';
  for (const node of used) yield data(node + 1, nodes.position[2 * node], nodes.position[2 * node + 1]);
  for (const shape of [Shape.triangle, Shape.quadrilateral].filter((shape) => elements.shape.includes(shape))) {
    yield `*ELEMENT, TYPE=${FAMILIES[analysis]}${cornerCount(shape)}, ELSET=EALL`;
    for (let e = 0; e < elements.count; e++) {
      if (elements.shape[e] === shape) yield data(e + 1, ...cornersOf(model, e).map((node) => node + 1));
    }
  }
  const byElement = rise !== 0 && !temperatures;
  yield* sectionLines(model, hasTemperatures, (e) => (byElement ? (elements.temperature[e] - reference) / rise : 1));
  yield* transformLines(model, used);
  const isAccelerated = model.spin !== 0 || model.acceleration.some(Boolean);
  const heavy = [...elements.material.keys()].filter(
    (e) => isAccelerated && model.materials[elements.material[e]].density !== 0,
  );
  if (heavy.length > 0) yield* setLines('*ELSET, ELSET=HEAVY', heavy);
  if (hasTemperatures) yield* ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', data('NALL', reference)];
  const boundary = used.flatMap((node) => boundaryLines(model, node));
  yield* ['*STEP', '*STATIC', ...block('*BOUNDARY', boundary)];
  yield* loadLines(model, used);
  if (heavy.length > 0) yield* bodyForceLines(model);
  if (hasTemperatures) {
    yield '*TEMPERATURE';
    yield* temperatures ? used.map((node) => data(node + 1, temperatures[node])) : [data('NALL', reference + rise)];
  }
  yield* ['*NODE PRINT, NSET=NALL, GLOBAL=YES', 'U', '*NODE FILE', 'U', '*EL FILE', 'S', '*END STEP'];
}

/** Counter-clockwise, whichever way the deck lists them. */
function cornersOf({ nodes, elements }: SolidModel, e: number): number[] {
  const corners = [...elements.nodes.subarray(4 * e, 4 * e + cornerCount(elements.shape[e]))];
  return winding(nodes.position, elements, e) === 'clockwise' ? corners.reverse() : corners;
}

/** One section for each material, angle and share of the temperature rise that occur together. */
function* sectionLines(model: SolidModel, isHeated: boolean, shareOf: (e: number) => number): Generator<string> {
  const { analysis, elements, materials, referenceTemperature: reference } = model;
  const turns = materials.map((material) => material.kind === 'solid' && !exportsAsIsotropic(material, analysis));
  const angleOf = (e: number): number => (turns[elements.material[e]] ? elements.angle[e] : 0);
  const sections = new Map<string, number[]>();
  for (let e = 0; e < elements.count; e++) gather(sections, `${elements.material[e]} ${angleOf(e)} ${shareOf(e)}`, e);
  const written = new Set<string>();
  for (const [index, members] of [...sections.values()].entries()) {
    const [e, set] = [members[0], `PART${index + 1}`];
    const [share, angle] = [shareOf(e), angleOf(e)];
    const name = `M${elements.material[e] + 1}${share === 1 ? '' : `_${set}`}`;
    if (!written.has(name)) {
      written.add(name);
      if (share !== 1)
        yield comment(`Expansion times ${data(share)}, which stands for a temperature of ${elements.temperature[e]}`);
      yield `*MATERIAL, NAME=${name}`;
      yield* materialLines(materials[elements.material[e]], analysis, isHeated ? { reference, share } : undefined);
    }
    yield* setLines(`*ELSET, ELSET=${set}`, members);
    // Abaqus wants axes for an orthotropic material even where they are the global ones.
    const hasAxes = turns[elements.material[e]];
    if (hasAxes) yield* [`*ORIENTATION, NAME=AXES${index + 1}`, axes(cosDegrees(angle), sinDegrees(angle))];
    yield `*SOLID SECTION, ELSET=${set}, MATERIAL=${name}${hasAxes ? `, ORIENTATION=AXES${index + 1}` : ''}`;
    if (analysis !== 'axisymmetric') yield '1.0';
  }
}

function setLines(keyword: string, indices: readonly number[]): Generator<string> {
  const numbers = indices.map((index) => index + 1);
  return listed(keyword, numbers);
}

function axes(c: number, s: number): string {
  return data(c, s, 0, -s, c, 0);
}

/** The node's support axes, and along each the value that is held, if any. */
function supportOf({ nodes }: SolidModel, node: number): { c: number; s: number; held: (number | undefined)[] } {
  const { axis, held, imposed } = nodes.supports;
  const [c, s] = axis.subarray(2 * node, 2 * node + 2);
  return { c, s, held: [2 * node, 2 * node + 1].map((slot) => (held[slot] ? imposed[slot] : undefined)) };
}

function* transformLines(model: SolidModel, used: readonly number[]): Generator<string> {
  const slopes = new Map<string, number[]>();
  for (const node of used) {
    const { c, s } = supportOf(model, node);
    if (c !== 1) gather(slopes, axes(c, s), node);
  }
  for (const [index, [directions, members]] of [...slopes].entries()) {
    yield* setLines(`*NSET, NSET=SLOPE${index + 1}`, members);
    yield* [`*TRANSFORM, NSET=SLOPE${index + 1}`, directions];
  }
}

function boundaryLines(model: SolidModel, node: number): string[] {
  return supportOf(model, node).held.flatMap((value, i) =>
    value === undefined ? [] : data(node + 1, i + 1, i + 1, value),
  );
}

/** Pressure stays on its faces. Shear, which CalculiX has no face load for, becomes consistent nodal forces. */
function* loadLines(model: SolidModel, used: readonly number[]): Generator<string> {
  const { analysis, elements } = model;
  const faces = new Map<number, string>();
  const keyOf = (from: number, to: number): number => from * model.nodes.count + to;
  for (let e = 0; e < elements.count && model.edgeLoads.length > 0; e++) {
    cornersOf(model, e).forEach((node, c, all) => {
      faces.set(keyOf(node, all[(c + 1) % all.length]), `${e + 1}, P${c + 1}`);
    });
  }
  const pressures = new Map<string, number>();
  const edgeLoads = model.edgeLoads.map((load): EdgeLoad => {
    const face = faces.get(keyOf(load.from, load.to));
    if (face && load.pressure !== 0) pressures.set(face, (pressures.get(face) ?? 0) + load.pressure);
    return face ? { ...load, pressure: 0 } : load;
  });
  const basis = analysis === 'axisymmetric' ? (2 * Math.PI) / model.extent : 1;
  const forces = boundaryLoads({ ...model, edgeLoads }).map((force) => basis * force);
  const nodal = used.flatMap((node) => {
    const { c, s, held } = supportOf(model, node);
    const [fr, fz] = forces.subarray(2 * node, 2 * node + 2);
    return [c * fr + s * fz, c * fz - s * fr].flatMap((force, i) =>
      force === 0 || held[i] !== undefined ? [] : data(node + 1, i + 1, force),
    );
  });
  yield* block('*CLOAD', nodal);
  const onFaces = [...pressures].map(([face, pressure]) => data(face, pressure));
  yield* block('*DLOAD', onFaces);
}

function* bodyForceLines({ analysis, acceleration, spin }: SolidModel): Generator<string> {
  const gravity = Math.hypot(...acceleration);
  yield '*DLOAD';
  if (gravity !== 0) yield data('HEAVY', 'GRAV', gravity, ...acceleration.map((part) => part / gravity), 0);
  if (spin !== 0)
    yield data('HEAVY', 'CENTRIF', spin ** 2, 0, 0, 0, ...(analysis === 'axisymmetric' ? [0, 1, 0] : [0, 0, 1]));
}
