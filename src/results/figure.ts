/**
 * What a dialect says about its results so that they can be drawn and sent to ParaView. It is all plain data, with no
 * functions and no classes, because it crosses threads. It holds no colours, scales or sizes: `report` chooses those.
 *
 * A solution lists its figures in the order of the report. The first is the one that `--svg` draws, and every view
 * goes into `--vtk`. A solution with no chart and no meridian gets charts guessed from its tables' quantities.
 */
import type { Meridian, Mesh, Sketch } from './geometry.js';
import type { Cell, Quantity, Result, Table } from './table.js';

/** All that the pictures of one problem are made from. */
export interface Illustrated {
  /** With every table. */
  readonly result: Result;
  readonly figures: readonly Figure[];
  readonly sketch?: Sketch;
  /** The warnings and errors, which a report must not hide. */
  readonly remarks: readonly Remark[];
  readonly deck?: DeckText;
  readonly units?: Units;
  /** The errors of the deck's other problems, which gave no results and so have no report of their own. */
  readonly lost?: readonly Remark[];
}

/** The labels of a UNITS card. A blank one is ''. */
export type Units = Readonly<Record<'force' | 'length' | 'time', string>>;

/** A diagnostic, as far as a report shows it. Lines and columns count from 1, and `last` is inclusive. */
export interface Remark {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly code?: string;
  readonly location?: { readonly line: number; readonly text: string; readonly first: number; readonly last: number };
  readonly hint?: string;
}

/** A whole file as it was typed, or the start of a long one. */
export interface DeckText {
  readonly lines: readonly string[];
  /** The number of lines in the file. */
  readonly length: number;
}

export type Figure = Chart | MeshView | MeridianView;

/**
 * Columns of a table against another, for example
 * `{ kind: 'chart', title: 'Bending moments', table: 'resultants', x: 's', y: ['ms', 'mt'], where: { theta: 0 } }`.
 * Points are joined in the order of the rows. A chart whose table or rows are missing is left out.
 */
export interface Chart {
  readonly kind: 'chart';
  readonly title: string;
  /** One of the result's tables by name, or a table made for the chart, such as one with closer stations. */
  readonly table: string | Table;
  readonly x: string;
  /** Columns of one quantity, which share the axis. Each is a curve. */
  readonly y: readonly string[];
  /** The rows are split into one curve for each value of these columns, and the legend names the values. */
  readonly by?: readonly string[];
  /** Only the rows that hold these values. */
  readonly where?: Readonly<Record<string, Cell>>;
  /** Where this column changes, the curves break, and a rule names the new part: a segment or a span. */
  readonly parts?: string;
  /** Whether each row gets a dot, as suits harmonics and load steps. */
  readonly dots?: boolean;
  /** The axes' labels, if the columns' names and quantities do not say enough. */
  readonly xLabel?: string;
  readonly yLabel?: string;
}

/** Fields on a plane mesh, or on a surface in space. */
export interface MeshView extends View<Field> {
  readonly kind: 'mesh';
  readonly mesh: Mesh;
}

/** Fourier series on a meridian. They are drawn in section, and summed on the revolved shell. */
export interface MeridianView extends View<HarmonicField> {
  readonly kind: 'meridian';
  readonly meridian: Meridian;
}

interface View<F> {
  /** A word that may become part of a file's name, such as 'static', 'modes', 'buckling' or 'transient'. */
  readonly name: string;
  /**
   * - `steps`: one state, or several in order of load or time. The report draws the `featured` one in full.
   * - `shapes`: modes, whose size means nothing. The report draws the first dozen, so put the lowest first.
   */
  readonly series: 'steps' | 'shapes';
  /** Each is a file for ParaView. Keep to about a hundred, evenly chosen. */
  readonly frames: readonly Frame<F>[];
  /** The index of the step that matters most; by default the last. */
  readonly featured?: number;
  /** The fields whose contours the report draws, the most telling first. By default all but the displacements. */
  readonly contours?: readonly string[];
  /** @internal Of a lesser case, the report draws only the main picture, or none. ParaView gets it all the same. */
  readonly drawings?: 'one' | 'none';
}

/**
 * One state. The fields named after the axes are its displacement, which deforms the drawing and becomes a vector in
 * VTK: `ux`, `uy`, `uz` on a plane or in space; `ur`, `uz`, `ut` about an axis. Any of them may be left out.
 */
export interface Frame<F> {
  /** Such as 'harmonic 5, mode 1: frequency 1.18'. Empty for the only state of a linear problem. */
  readonly title: string;
  /** The time or the load factor, rising from frame to frame. Without it the frames are counted. */
  readonly time?: number;
  readonly fields: readonly F[];
}

interface FieldName {
  /** The name of the table column that holds the same thing, if there is one. */
  readonly name: string;
  readonly quantity: Quantity;
  /** A field that stays below this size is round-off, and is not drawn. */
  readonly noise?: number;
}

export interface Field extends FieldName {
  /** Displacements are at points. Values at cells are averaged for the contours, within each group of cells. */
  readonly at: 'points' | 'cells';
  /** NaN marks a cell that has no such value, as a line among solids has no stress. */
  readonly values: Float64Array;
}

/**
 * The sum over the terms of `cos` cos nθ + `sin` sin nθ. An axisymmetric field is `[{ n: 0, cos: values }]`.
 * Von Mises's stress is no such sum, so `von_mises` is derived from `sigma_s_FACE`, `sigma_t_FACE` and `tau_st_FACE`:
 * it is the greater of the faces `minus` and `plus`.
 */
export interface HarmonicField extends FieldName {
  readonly terms: readonly Term[];
}

/** One amplitude for each point of the meridian. A missing part is zero. */
export interface Term {
  readonly n: number;
  readonly cos?: Float64Array;
  readonly sin?: Float64Array;
}

export function chart(title: string, table: string, x: string, y: readonly string[], by?: string): Chart {
  return { kind: 'chart', title, table, x, y, by: by ? [by] : undefined };
}
