/** What Ctrl-C has cut short goes to files of its own, so that it neither replaces whole results nor passes for them. */

import { existsSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { type Diagnostic, warning } from '../../diagnostics/diagnostic.js';

/** `tank.csv` gives `tank.incomplete.csv`. Standard output, a pipe or a device holds nothing to lose. */
export function incompletePath(path: string): string {
  if (path === '-' || path.startsWith('/dev/') || (existsSync(path) && !statSync(path).isFile())) return path;
  const extension = extname(path);
  return `${path.slice(0, path.length - extension.length)}.incomplete${extension}`;
}

export function incompleteWarnings(names: string): Diagnostic[] {
  return names === '' ? [] : [warning('doubtful-output', `the incomplete results are in ${names}`)];
}
