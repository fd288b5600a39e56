/** The modes of one symmetry on finer and finer bases, with the errors that their changes point to. */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { entriesOf } from '../../fem/bases/hierarchical.js';
import { axesOf } from './mesh.js';
import type { Part } from './model.js';
import { type Mode, modesOf } from './part-modes.js';

export interface JudgedMode extends Mode {
  /** The estimated error, as a part of omega. */
  readonly error: number;
}

const MOST_ENTRIES = 2e7;
/** Beside a clamped face a level may leave 0.4 of the error, which is two thirds of the change. */
const OF_LAST_CHANGE = 0.75;
/** A wave that is even or odd in its cell gains only from every second degree, so one still level proves nothing. */
const OF_CHANGE_BEFORE = 1 / 30;

export class Ladder {
  modes: readonly JudgedMode[] = [];
  /** By level. */
  private frequencies: number[][] = [];
  private isAtTop = false;

  constructor(
    private readonly part: Part,
    private readonly wave: number,
    private count: number,
  ) {
    this.widen(count);
  }

  /** Starts again from the two coarsest bases, with another number of modes. */
  widen(count: number): void {
    [this.count, this.frequencies, this.isAtTop] = [count, [], false];
    if (this.climb() && this.climb() && this.modes.length === count) return;
    throw new AnalysisFailure('limit-exceeded', 'the block is too slender for so many modes in three dimensions');
  }

  /** False if no finer basis fits, or if round-off swamps it. */
  climb(): boolean {
    const level = this.frequencies.length;
    const axes = axesOf(this.part, this.wave, level);
    const found = this.isAtTop || entriesOf(axes, 3) > MOST_ENTRIES ? undefined : modesOf(this.part, axes, this.count);
    this.isAtTop = !found;
    if (!found) return false;
    this.frequencies.push(found.map(({ omega }) => omega));
    this.modes = found.map((mode, k) => ({ ...mode, error: mode.omega > 0 ? this.errorOf(k) + mode.roundOff : 0 }));
    return true;
  }

  /** A change that has not been seen counts as the whole frequency. */
  private errorOf(mode: number): number {
    const [last, before, oldest] = this.frequencies.map((omegas) => omegas[mode] ?? Number.MAX_VALUE).reverse();
    const change = (coarse: number | undefined, fine: number): number =>
      coarse === undefined ? 1 : Math.min(1, Math.abs(coarse / fine - 1));
    return Math.max(OF_LAST_CHANGE * change(before, last), OF_CHANGE_BEFORE * change(oldest, before));
  }
}
