import { basename, dirname, join } from 'node:path';
import { html } from '../../report/html.js';
import { resultSvg } from '../../report/svg-file.js';
import { vtkFiles } from '../../report/vtk.js';
import type { Illustrated } from '../../results/figure.js';
import type { TextFile } from '../files/files.js';

export interface PictureOptions {
  readonly svg?: string;
  readonly html?: string;
  readonly vtk?: string;
  readonly full?: boolean;
}

/** The files that the options ask for. Only `--vtk` may give more than one. */
export function pictureFiles(problems: readonly Illustrated[], options: PictureOptions): TextFile[] {
  const { svg: figure, html: report, vtk } = options;
  const files: TextFile[] = [];
  if (figure !== undefined) files.push({ path: figure, content: [resultSvg(problems)] });
  if (report !== undefined) files.push({ path: report, content: html(problems, options.full) });
  if (vtk === undefined) return files;
  const grids = vtkFiles(problems, basename(vtk));
  return [...files, ...grids.map(({ name, content }) => ({ path: join(dirname(vtk), name), content }))];
}
