import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { remembered } from '../../collections/collections.js';
import { isListing } from '../../golden/read/read-listing.js';
import { DECK_FILE, decksIn, filesIn, isFolder, STANDARD_INPUT, textOf, withoutExtension } from '../files/files.js';
import { identity } from '../files/identity.js';
import { UsageError } from '../terminal/io.js';

export interface GoldenPair {
  readonly deck: string;
  readonly golden: string;
}

const LISTING_FILE = /\.out$/;

/** A text file may be a listing, or columns copied from a printout. */
export function isValuesFile(path: string): boolean {
  if (/\.(csv|tsv)$/i.test(path)) return true;
  if (!/\.(txt|prn)$/i.test(path)) return false;
  const text = textOf(path);
  return text.trim() !== '' && !isListing(text);
}

export interface Pairing {
  readonly pairs: GoldenPair[];
  /** NASTRAN files that lie among .dat decks, and have no listing of their own. */
  readonly bystanders: string[];
}

/** Each deck among the paths, with the file that it is checked against. */
export function pairWithGolden(paths: readonly string[], golden?: string): Pairing {
  const store = golden !== undefined && isGoldenFolder(golden) ? new GoldenFolder(golden) : undefined;
  const found = paths.flatMap((path) =>
    decksAt(path).map((deck) => ({ deck, golden: store?.fileOf(deck, path) ?? golden ?? defaultGolden(deck) })),
  );
  const all = [...new Map(found.map((pair) => [resolve(pair.deck), pair])).values()];
  const isBystander = bystanderAmong(all, paths);
  const pairs = all.filter((pair) => !isBystander(pair));
  if (golden !== undefined && !store && pairs.length > 1 && !isValuesFile(golden)) {
    throw new UsageError(`${golden} is one listing, and there are ${pairs.length} decks: give --golden a folder`);
  }
  return { pairs, bystanders: all.filter(isBystander).map(({ deck }) => deck) };
}

/** Beside .dat decks, a NASTRAN file may be there for NASTRAN alone. It counts once it is named, or has been stored. */
function bystanderAmong(pairs: readonly GoldenPair[], paths: readonly string[]): (pair: GoldenPair) => boolean {
  const named = new Set(paths.map((path) => resolve(path)));
  const taken = new Set(pairs.filter(({ deck }) => DECK_FILE.test(deck)).map(({ golden }) => resolve(golden)));
  return ({ deck, golden }) => {
    if (taken.size === 0 || DECK_FILE.test(deck) || named.has(resolve(deck))) return false;
    return taken.has(resolve(golden)) || !isListing(textOf(golden));
  };
}

/** The golden files of the folders among the paths that belong to none of the decks. */
export function orphans(paths: readonly string[], pairs: readonly GoldenPair[], golden?: string): string[] {
  if (golden !== undefined && !isGoldenFolder(golden)) return [];
  const store = golden === undefined ? undefined : new GoldenFolder(golden);
  const owned = new Set(pairs.map((pair) => identity(pair.golden)));
  const files = paths.filter(isFolder).flatMap((folder) => {
    const twin = store?.twinOf(folder) ?? defaultTwin(folder);
    const unowned = filesIn(twin, LISTING_FILE)
      .map((below) => join(twin, below))
      .filter((file) => !owned.has(identity(file)));
    // Beside the decks, other programs leave .out files too.
    const isShared = resolve(twin) === resolve(folder);
    return isShared ? unowned.filter((file) => isListing(textOf(file))) : unowned;
  });
  return [...new Set(files)];
}

/** A folder of listings. It mirrors a folder of decks, its root, which may lie above the path that is checked. */
class GoldenFolder {
  private readonly matchesIn: (root: string) => number;

  constructor(private readonly folder: string) {
    const stems = filesIn(folder, LISTING_FILE).map(withoutExtension);
    this.matchesIn = remembered((root: string) => stems.filter((stem) => hasDeck(root, stem)).length);
  }

  /** @param path the deck or the folder that was named on the command line */
  fileOf(deck: string, path: string): string {
    const named = isFolder(path) ? path : dirname(path);
    const root = this.rootOf(named);
    const [mirrored, plain] = [root, named].map((from) => withoutExtension(relative(from, deck)));
    const fileAt = (stem: string): string => join(this.folder, `${stem}.out`);
    // A file that was stored by the shorter path still serves, unless it is another deck's.
    const isStoredPlain = !existsSync(fileAt(mirrored)) && existsSync(fileAt(plain)) && !hasDeck(root, plain);
    return fileAt(isStoredPlain ? plain : mirrored);
  }

  twinOf(named: string): string {
    return join(this.folder, relative(this.rootOf(named), named));
  }

  /** Of a folder and those above it, the one in which most listings find their decks; of equals, the highest. */
  private rootOf(named: string): string {
    let root = resolve(named);
    for (let above = root; above !== dirname(above); ) {
      above = dirname(above);
      if (this.matchesIn(above) >= Math.max(1, this.matchesIn(root))) root = above;
    }
    return root;
  }
}

function hasDeck(root: string, stem: string): boolean {
  return ['dat', 'DAT', 'bdf', 'BDF', 'nas', 'NAS', 'inp', 'INP'].some((extension) =>
    existsSync(join(root, `${stem}.${extension}`)),
  );
}

/** A path that does not exist yet is a file if it has an extension. */
function isGoldenFolder(path: string): boolean {
  return existsSync(path) ? isFolder(path) : !/[^/\\]\.[a-z]+$/i.test(path);
}

function decksAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  const names = decksIn(path);
  if (names.length === 0) throw new UsageError(`there is no .dat file below ${path}`);
  return names.map((below) => join(path, below));
}

function defaultGolden(deck: string): string {
  if (deck === STANDARD_INPUT) throw new UsageError('a deck on standard input needs --golden FILE');
  return defaultTwin(`${withoutExtension(deck)}.out`);
}

/** The nearest folder named decks has a twin named golden. Outside any such folder, the listing lies by its deck. */
function defaultTwin(path: string): string {
  const parts = resolve(path).split(sep);
  const decksFolder = parts.lastIndexOf('decks');
  return decksFolder < 0 ? path : relative('.', parts.with(decksFolder, 'golden').join(sep)) || '.';
}
