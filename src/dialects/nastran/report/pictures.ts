import type { Field, Figure } from '../../../results/figure.js';
import type { Mesh, Sketch } from '../../../results/geometry.js';
import type { Structure } from '../model.js';
import type { Spectrum, Static } from './sheets.js';
import { vonMisesOf } from './tables.js';

const MOST_FRAMES = 100;

function meshOf({ family, points, cells }: Structure): Mesh {
  const isInSpace = family === 'shells';
  return {
    space: isInSpace ? 'space' : 'axisymmetric',
    points: Float64Array.from(points.flatMap(({ position: [x, y, z] }) => (isInSpace ? [x, y, z] : [x, z, 0]))),
    cells: Int32Array.from(cells.flatMap(({ nodes }) => [...nodes, -1, -1].slice(0, 4))),
    pointIds: Int32Array.from(points, ({ id }) => id),
    cellIds: Int32Array.from(cells, ({ id }) => id),
  };
}

export function sketchOf(structure: Structure): Sketch {
  return { mesh: meshOf(structure), ...structure.marks() };
}

export function figuresOf(structure: Structure, statics: readonly Static[], spectra: readonly Spectrum[]): Figure[] {
  const { family, points, cells, hasHarmonics } = structure;
  const mesh = meshOf(structure);
  const fieldsOf = (motion: Float64Array): Field[] =>
    (family === 'shells' ? ['ux', 'uy', 'uz'] : ['ur', 'uz']).map((name, k) => ({
      ...{ name, quantity: 'displacement', at: 'points' },
      values: Float64Array.from(points, (_, node) => motion[3 * node + k]),
    }));
  const stressesOf = ({ sheets: { stresses = [], plies = [] } }: Static): Field[] => {
    const peaks = new Map<unknown, number>();
    for (const row of [...stresses, ...plies])
      peaks.set(row.key[0], Math.max(peaks.get(row.key[0]) ?? 0, vonMisesOf(row, hasHarmonics) ?? 0));
    return [
      {
        name: 'von_mises',
        quantity: 'stress',
        at: 'cells',
        values: Float64Array.from(cells, ({ id }) => peaks.get(id) ?? 0),
      },
    ];
  };
  const ofRoots = spectra.map(({ problem: { subcase, loaded }, modes }): Figure => {
    const frames = modes.slice(0, MOST_FRAMES).map(({ value, harmonic, motion }, index) => {
      const root = loaded ? `factor ${value.toPrecision(5)}` : `frequency ${(value / (2 * Math.PI)).toPrecision(5)}`;
      return {
        title: `mode ${index + 1}${harmonic === undefined ? '' : `, harmonic ${harmonic}`}: ${root}`,
        fields: fieldsOf(motion()),
      };
    });
    const name = `${loaded ? 'buckling' : 'modes'}${spectra.length > 1 ? `-${subcase.id}` : ''}`;
    return { kind: 'mesh', mesh, name, series: 'shapes', frames };
  });
  const ofStatics = statics.slice(0, MOST_FRAMES).map((result, index): Figure => {
    const { id, label } = result.subcase;
    const title = statics.length > 1 ? `subcase ${id}${label ? `: ${label}` : ''}` : '';
    const frames = [{ title, fields: [...fieldsOf(result.motion), ...stressesOf(result)] }];
    return {
      kind: 'mesh',
      mesh,
      name: statics.length > 1 ? `static-${id}` : 'static',
      series: 'steps',
      frames,
      drawings: index < 12 ? undefined : 'none',
    };
  });
  return [...ofRoots.filter((_, index) => spectra[index].modes.length > 0), ...ofStatics];
}
