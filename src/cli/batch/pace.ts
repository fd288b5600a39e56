/**
 * A new thread compiles the program again, which takes seconds of CPU. While one thread works, an idle core does that for
 * nothing, so many quick decks are over sooner on one thread than on all.
 */

/** What warming up costs each thread that has no spare core. */
const WARM_UP_SECONDS = 4;
/** Decks that take longer than this are slow by their own work, and not for want of compiled code. */
const QUICK_SECONDS = 0.05;
/** How long to watch slow decks, and quick ones, before their pace is believed. */
const SLOW_TRIAL_SECONDS = 0.5;
const QUICK_TRIAL_SECONDS = 2;
/** Enough that one pause of the machine does not pass for the pace. */
const RECENT_DECKS = 64;

/** The pace of the decks that the first thread has done. */
export class Pace {
  private readonly recent: number[] = [];
  private elapsed = 0;

  add(seconds: number): void {
    this.elapsed += seconds;
    if (this.recent.push(seconds) > RECENT_DECKS) this.recent.shift();
  }

  paysFor(threads: number, decksLeft: number): boolean {
    const each = this.recent.reduce((sum, seconds) => sum + seconds, 0) / this.recent.length;
    const isKnown = this.elapsed >= (each > QUICK_SECONDS ? SLOW_TRIAL_SECONDS : QUICK_TRIAL_SECONDS);
    return isKnown && each * decksLeft * (1 - 1 / Math.min(threads, decksLeft)) > WARM_UP_SECONDS;
  }
}
