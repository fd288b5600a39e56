import type { CheckDeckOptions, Checked } from '../check/check-deck.js';
import type { GoldenPair } from '../check/golden-paths.js';
import type { DeckRun } from '../solve/run-deck.js';
import type { PointItem, PointOptions } from '../solve/run-study.js';
import type { SolveDeckOptions, SolvedDeck } from '../solve/solve-deck.js';
import type { Io } from '../terminal/io.js';

/** What can be done to one deck of a batch. Names, items, options and values are plain data, fit to cross threads. */
interface Tasks {
  solve: { item: { readonly deck: string }; options: SolveDeckOptions; value: SolvedDeck };
  check: { item: GoldenPair; options: CheckDeckOptions; value: Checked };
  point: { item: PointItem; options: PointOptions; value: DeckRun };
}

export type TaskName = keyof Tasks;
export type ItemOf<Name extends TaskName> = Tasks[Name]['item'];
export type OptionsOf<Name extends TaskName> = Tasks[Name]['options'];
export type ValueOf<Name extends TaskName> = Tasks[Name]['value'];

type Task<Name extends TaskName> = (item: ItemOf<Name>, options: OptionsOf<Name>, io: Io) => Promise<ValueOf<Name>>;

const LOADERS: { [Name in TaskName]: () => Promise<Task<Name>> } = {
  solve: async () => (await import('../solve/solve-deck.js')).solveDeck,
  check: async () => (await import('../check/check-deck.js')).checkDeck,
  point: async () => (await import('../solve/run-study.js')).runPoint,
};

export async function runTask<Name extends TaskName>(
  name: Name,
  ...args: Parameters<Task<Name>>
): Promise<ValueOf<Name>> {
  return (await LOADERS[name]())(...args);
}
