import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

const IGNORES_CASE = process.platform === 'darwin' || process.platform === 'win32';

/** Where a path leads once its missing folders are made. Links are followed before `..` is, as the system does. */
export function physicalPath(path: string): string {
  if (fs.existsSync(path)) return resolved(path);
  if (dirname(path) === path) return path;
  const joined = join(physicalPath(dirname(path)), basename(path));
  return fs.existsSync(joined) ? resolved(joined) : joined;
}

/** The same text for every name of one file, whether or not it exists yet. */
export function identity(path: string): string {
  const place = fs.existsSync(path) ? path : physicalPath(path);
  const stats = fs.existsSync(place) ? fs.statSync(place, { bigint: true }) : undefined;
  // Some network drives number every file 0.
  if (stats?.ino) return inode(stats);
  return IGNORES_CASE ? physicalPath(place).toLowerCase() : physicalPath(place);
}

export function identityOfOpenFile(descriptor: number): string {
  return inode(fs.fstatSync(descriptor, { bigint: true }));
}

function inode({ dev, ino }: fs.BigIntStats): string {
  return `${dev}-${ino}`;
}

/** A pipe, and a file on some of Windows's drives, has no real path. */
function resolved(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}
