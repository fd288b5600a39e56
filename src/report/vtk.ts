/** VTK's XML formats: a `.vtu` holds one state of a mesh, and a `.pvd` lists several. Numbers go out exactly. */
import { deflateSync } from 'node:zlib';
import { escapeMarkup } from '../results/escape-markup.js';
import type { Field, Frame, Illustrated, MeridianView, MeshView } from '../results/figure.js';
import type { Mesh } from '../results/geometry.js';
import { featuredIndex } from './drawings.js';
import { cornersOf, displacementOf } from './fields/cells.js';
import { divisionsFor, highestHarmonic, revolve, revolveFrame } from './fields/revolve.js';
import { RenderError } from './render.js';

export interface NamedFile {
  readonly name: string;
  /** Made as it is read, so that only one frame is in memory at a time. */
  readonly content: Iterable<string>;
}

type View = MeshView | MeridianView;

/** By the number of corners. */
const CELL_TYPES = [0, 0, 3, 5, 9];
const HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n';

/**
 * The file that was asked for holds the first view's featured frame, or lists its frames if it is a `.pvd`.
 * The others are named after it: STEM[.problemN][.VIEW][.FRAME].vtu, with a `.pvd` for each view of several frames.
 */
export function vtkFiles(problems: readonly Illustrated[], name: string): NamedFile[] {
  const stem = name.replace(/\.(vtu|pvd)$/i, '');
  const files = problems.flatMap(({ figures, sketch }, p) => {
    const views = figures.filter((figure) => figure.kind !== 'chart').filter(({ frames }) => frames.length > 0);
    if (views.length === 0 && sketch) {
      const frames = [{ title: '', fields: [] }];
      views.push({ kind: 'mesh', name: 'model', series: 'steps', mesh: sketch.mesh, frames });
    }
    return views.flatMap((view, v) => {
      const own = [stem, ...(p > 0 ? [`problem${p + 1}`] : []), ...(v > 0 ? [view.name] : [])].join('.');
      return filesOf(view, own, p === 0 && v === 0 ? name : `${own}.vtu`);
    });
  });
  if (files.length === 0) throw new RenderError('there is no mesh to write for --vtk; use --csv or --svg');
  return files;
}

function filesOf(view: View, stem: string, name: string): NamedFile[] {
  const frameOf = framesOf(view);
  const file = (name: string, index: number): NamedFile => ({ name, content: grid(() => frameOf(index), view.series) });
  const wantsList = /\.pvd$/i.test(name);
  const featured = wantsList ? [] : [file(name, featuredIndex(view))];
  if (view.frames.length === 1 && !wantsList) return featured;
  const frames = view.frames.map((_, index) => file(`${stem}.${String(index + 1).padStart(4, '0')}.vtu`, index));
  const times = view.frames.map(({ time }) => time ?? Number.NaN);
  // ParaView sorts by time, so a path whose load falls again is counted instead.
  const rises = times.every((time, index) => time > (times[index - 1] ?? -Infinity));
  const entries = frames.map(
    (frame, index) => `<DataSet timestep="${rises ? times[index] : index + 1}" file="${escapeMarkup(frame.name)}"/>\n`,
  );
  const collection = `<Collection>\n${entries.join('')}</Collection>\n`;
  const content = [HEAD, `<VTKFile type="Collection" version="1.0">\n${collection}</VTKFile>\n`];
  return [...featured, ...frames, { name: wantsList ? name : `${stem}.pvd`, content }];
}

function framesOf(view: View): (index: number) => { mesh: Mesh; frame: Frame<Field> } {
  if (view.kind === 'mesh') return (index) => ({ mesh: view.mesh, frame: view.frames[index] });
  const divisions = divisionsFor(highestHarmonic(view.frames));
  const mesh = revolve(view.meridian, divisions);
  return (index) => ({ mesh, frame: revolveFrame(view.frames[index], view.meridian, divisions) });
}

function* grid(state: () => { mesh: Mesh; frame: Frame<Field> }, series: View['series']): Generator<string> {
  const { mesh, frame } = state();
  const { points, cells } = mesh;
  const corners = new Uint8Array(cells.length / 4).map((_, cell) => cornersOf(cells, cell));
  const displacement = displacementOf(mesh, frame.fields);
  const at = (where: Field['at']): string[] =>
    frame.fields.filter((field) => field.at === where).map(({ name, values }) => array(name, values));
  const connectivity = cells.filter((point) => point >= 0);
  const types = corners.map((count) => CELL_TYPES[count]);
  const offsets = new Int32Array(corners);
  for (let cell = 1; cell < offsets.length; cell++) offsets[cell] += offsets[cell - 1];
  yield `${HEAD}<!-- ${escapeMarkup(frame.title || series).replace(/-(?=-)/g, '- ')} -->\n`;
  yield '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32" ';
  yield 'compressor="vtkZLibDataCompressor">\n';
  yield `<UnstructuredGrid>\n<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${corners.length}">\n`;
  yield* ['<Points>\n', array('points', points, 3), '</Points>\n<Cells>\n'];
  yield* [array('connectivity', connectivity), array('offsets', offsets), array('types', types)];
  yield `</Cells>\n<PointData${displacement ? ' Vectors="displacement"' : ''}>\n`;
  yield* [array('displacement', displacement, 3), ...at('points'), array('node', mesh.pointIds)];
  yield* ['</PointData>\n<CellData>\n', ...at('cells'), array('element', mesh.cellIds), array('group', mesh.groups)];
  yield '</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n';
}

function array(name: string, values: Float64Array | Int32Array | Uint8Array | undefined, components = 1): string {
  if (!values) return '';
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const packed = deflateSync(values, { level: 1 });
  // One block: its size, the same for the last block, and its size when packed.
  const header = Buffer.from(Uint32Array.of(1, values.byteLength, values.byteLength, packed.length).buffer);
  const text = header.toString('base64') + packed.toString('base64');
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : '';
  return `<DataArray type="${type}" Name="${escapeMarkup(name)}"${shape} format="binary">${text}</DataArray>\n`;
}
