/** The programs that check our files from outside. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FINDS_MESHIO = 'import importlib.util, sys; sys.exit(not importlib.util.find_spec("meshio"))';

function findPython() {
  const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', FINDS_MESHIO]).status === 0);
  if (!python) throw new Error('This test needs a python3 that has meshio: install it (Debian: python3-meshio).');
  return python;
}

export function readVtk(...paths) {
  const script = fileURLToPath(new URL('read-vtk.py', import.meta.url));
  return JSON.parse(execFileSync(findPython(), [script, ...paths], { encoding: 'utf8', maxBuffer: 1e9 }));
}

export function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const paths = ['chromium', 'google-chrome', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const browser = process.env.SHELLFEM_BROWSER || paths.find(existsSync);
  if (!browser)
    throw new Error('This test needs Chromium: install it (Debian: chromium), or name a browser in SHELLFEM_BROWSER.');
  return browser;
}
