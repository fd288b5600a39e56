import { existsSync, readdirSync } from 'node:fs';
import { parse, sep } from 'node:path';
import { UsageError } from '../terminal/io.js';
import { isFolder } from './files.js';

const IS_WINDOWS = process.platform === 'win32';

/** A command's argument with `*` and `?` expanded, as Windows's shells leave them. It stays a list, or a single path. */
export function withWildcards(argument: string | string[]): string | string[] {
  if (Array.isArray(argument)) return argument.flatMap(expanded);
  const paths = expanded(argument);
  if (paths.length > 1) throw new UsageError(`${argument} matches ${paths.length} files, and this command takes one`);
  return paths[0];
}

/** As in a Unix shell: in order, without hidden files, and as typed if nothing matches. */
function expanded(pattern: string): string[] {
  if (!/[*?]/.test(pattern) || existsSync(pattern)) return [pattern];
  const { root } = parse(pattern);
  const parts = pattern.slice(root.length).split(IS_WINDOWS ? /[/\\]/ : '/');
  let paths = [root];
  for (const [index, part] of parts.entries()) {
    const end = index + 1 < parts.length ? sep : '';
    paths = paths.flatMap((folder) => namesLike(part, folder || '.').map((name) => folder + name + end));
  }
  const found = paths.filter((path) => existsSync(path));
  return found.length > 0 ? found : [pattern];
}

function namesLike(part: string, folder: string): string[] {
  if (!/[*?]/.test(part)) return [part];
  if (!isFolder(folder)) return [];
  const literal = part.replace(/[$()+.[\\\]^{|}]/g, '\\$&');
  const form = new RegExp(`^${literal.replaceAll('?', '.').replace(/\*+/g, '.*')}$`, IS_WINDOWS ? 'isu' : 'su');
  try {
    const names = readdirSync(folder).filter((name) => !name.startsWith('.') || part.startsWith('.'));
    return names.filter((name) => form.test(name)).sort();
  } catch {
    // A shell, too, passes over a folder that it may not read.
    return [];
  }
}
