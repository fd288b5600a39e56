/** The modes of one symmetry on finer and finer bases, with the errors that their changes point to. */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { entriesOf } from '../../fem/bases/hierarchical.js';
import { estimatesOf } from '../../numerics/refinement/driver.js';
import type { FactorRoom } from '../../numerics/sparse/index.js';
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

interface Estimate {
  readonly modes: readonly JudgedMode[];
  /** By mode: from the level before. */
  readonly changes: readonly number[];
}

export class PartRefinement {
  modes: readonly JudgedMode[] = [];
  private estimates!: Iterator<Estimate>;

  constructor(
    private readonly part: Part,
    private readonly wave: number,
    private readonly room: FactorRoom,
    count: number,
  ) {
    this.widen(count);
  }

  /** Starts again from the two coarsest bases, with another number of modes. */
  widen(count: number): void {
    const solve = (level: number, coarser?: Mode[]): Mode[] | undefined => {
      const axes = axesOf(this.part, this.wave, level);
      return entriesOf(axes, 3) > MOST_ENTRIES
        ? undefined
        : modesOf(this.part, axes, { count, coarser, room: this.room });
    };
    this.estimates = estimatesOf({ solve, estimate });
    if (this.advance() && this.modes.length === count) return;
    throw new AnalysisFailure('limit-exceeded', 'the block is too slender for so many modes in three dimensions');
  }

  /** False if no finer basis fits, or if round-off swamps it. */
  advance(): boolean {
    const next = this.estimates.next();
    if (!next.done) this.modes = next.value.modes;
    return !next.done;
  }
}

/** A change that has not been seen counts as the whole frequency. */
function estimate([coarse, fine]: readonly Mode[][], before?: Estimate): Estimate {
  const changes = fine.map(({ omega }, k) => (coarse[k] ? Math.min(1, Math.abs(coarse[k].omega / omega - 1)) : 1));
  const modes = fine.map((mode, k) => {
    const error = Math.max(OF_LAST_CHANGE * changes[k], OF_CHANGE_BEFORE * (before?.changes[k] ?? 1));
    return { ...mode, error: mode.omega > 0 ? error + mode.roundOff : 0 };
  });
  return { modes, changes };
}
