import type { CardReader } from '../../cards/fixed/reader.js';
import type { KeyedDeck } from '../../cards/keyed/keyed-deck.js';
import type { Layout } from '../../cards/layout.js';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import type { Figure } from '../../results/figure.js';
import type { Sketch } from '../../results/geometry.js';
import type { LazyTable } from '../../results/table.js';

/** One kind of deck: its cards, the way from cards to a model, and from the solution to tables. */
export interface Dialect {
  /** In the order of a deck, the title card included. */
  readonly layouts: readonly Layout[];
  /**
   * Reads one problem, from its first card to its last, and reports every fault to the reader.
   * The model is used only if no error was reported.
   */
  read(reader: CardReader): Model | undefined;
}

/** A problem that has been read and found sound. */
export interface Model {
  readonly title: string;
  /** @internal Of a keyed dialect: the cards, from which the model is echoed. */
  readonly cards?: KeyedDeck;
  /** @internal The tables that the cards can make too long: a run that wants one is refused before it solves. */
  readonly tableSizes?: readonly TableSize[];
  solve(context: SolveContext): Solution | Promise<Solution>;
  /** The model alone, for its drawing. Like the next, it is called only on demand, so it may import its code lazily. */
  sketch?(): Sketch | Promise<Sketch>;
  /** @internal True if it has errors, and is there only so that its sketch can show them. */
  readonly isOnlyDrawn?: boolean;
  /** The model as a deck for CalculiX or Abaqus. */
  toInp?(reader?: InpReader): Promise<Exported>;
}

export interface TableSize {
  readonly name: string;
  /** The counts whose product is its rows, by what they count. */
  readonly factors: Readonly<Record<string, number>>;
  readonly at: Location;
  readonly unlisted?: boolean;
  readonly isMain?: boolean;
  /** Of a short table: the long one whose rows it is computed from, and which `factors` count. */
  readonly source?: string;
}

/** The programs that read .inp files. They name their triangular shells differently. */
export type InpReader = 'calculix' | 'abaqus';

export interface Exported {
  /** Without their ends. They are used only if there is no error. */
  readonly lines: Iterable<string>;
  /** An error for each thing that cannot be carried, and a warning for each that is carried with a difference. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface SolveContext {
  /** Rerun a transient with half the step and a higher degree, and report the change. */
  readonly converge?: boolean;
  /** Solve by a second method too, and report the difference. */
  readonly crossCheck?: boolean;
  /** @internal Do without the short cuts of long analyses, which change a listing within its estimates. */
  readonly takesNoShortCuts?: boolean;
  /** Told how much of a long analysis is done, from 0 to 1. It is cheap enough to call at every step. */
  progress?(fraction: number): void;
  /** A file beside the deck, such as a record or a mesh. It throws an Error whose message is fit for the user. */
  readFile?(name: string): Uint8Array;
  readonly checkpoints?: Checkpoints;
}

/** How a long analysis is saved, stopped and taken up again. What the bytes mean is the dialect's own affair. */
export interface Checkpoints {
  /** What `save` was given in an earlier run. If it is damaged or foreign, the error's code is `bad-checkpoint`. */
  readonly resume?: Uint8Array;
  save?(bytes: Uint8Array): void;
  /**
   * Awaited about every 100 ms, which lets signals in. On 'save' the analysis saves and goes on. On 'stop' it saves,
   * and returns its results so far with an error of code `interrupted`.
   */
  pause(): Promise<'go-on' | 'save' | 'stop'>;
}

export interface Solution {
  /** The name of the table that `--csv` prints. */
  readonly main: string;
  /** In the order of the listing. After a failure: none, or the results up to it. */
  readonly tables: readonly LazyTable[];
  /** @internal True if the option `converge` means something to this problem. Otherwise the user is told so. */
  readonly takesConverge?: boolean;
  /** @internal True if `takesNoShortCuts` would have changed the tables. */
  readonly tookShortCut?: boolean;
  /** Called only when a picture is asked for, so it may import its code lazily. The main figure comes first. */
  figures?(): readonly Figure[] | Promise<readonly Figure[]>;
  /** An error here means that the analysis failed. */
  readonly diagnostics: readonly Diagnostic[];
}
