import type { Diagnostic } from '../../../diagnostics/diagnostic.js';
import type { Material } from '../../../materials/material.js';
import type { Segment } from '../../../solvers/revolution/index.js';
import type { InpReader } from '../../shared/dialect.js';
import { block, comment, data } from '../../shared/inp/lines.js';
import { plasticLines } from './path-steps.js';
import { refusal } from './refusals.js';
import { type Belt, type Circle, cartesian, type Surface } from './surface.js';

/** Neither program knows the other's name for a shell of six nodes. */
const TRIANGLES = { calculix: 'S6', abaqus: 'STRI65' } as const;

/** A moment enters a short belt as a couple, which would shear it as no real joint is sheared. */
const SHEAR_STIFFENING = 100;

/** The nodes, elements, materials and sections. */
export function* modelLines(surface: Surface, reader: InpReader, yields = false): Generator<string> {
  const { segments } = surface.shell;
  yield '*NODE, NSET=NALL';
  for (const circle of surface.circles) {
    yield* circle.angles.map((theta, k) => {
      const { r, z } = circle.moves[k];
      return data(circle.first + k, ...cartesian([circle.r + r, 0, circle.z + z], theta));
    });
  }
  for (const [index, [{ id }, { first, count }]] of [...surface.atPoints].entries()) {
    yield* [comment(`Point ${id}`), `*NSET, NSET=POINT${index + 1}, GENERATE`, data(first, first + count - 1)];
  }
  const materials = [...new Set(segments.map(({ section }) => section.layers[0].material))];
  yield* materialLines(materials, yields);
  for (const belt of surface.belts) yield* elementLines(surface, belt, TRIANGLES[reader]);
  for (const segment of segments) {
    const belts = surface.belts.filter((belt) => belt.segment === segment);
    const [{ material, thickness }] = segment.section.layers;
    const [set, first] = [surface.setOf(segment), belts[0].first];
    yield comment(`Segment ${segment.id}`);
    yield* [`*ELSET, ELSET=${set}, GENERATE`, data(first, first + belts.length * surface.around - 1)];
    const taper = tapers(segment) ? ', NODAL THICKNESS' : '';
    const name = `M${materials.indexOf(material) + 1}`;
    const tied = belts.filter((belt) => isTied(surface, belt));
    if (yields && material.hardening && reader === 'calculix') {
      // CalculiX has two points through a shell, which miss the plastic moment. Two halves have it exactly.
      const half = data(thickness[0] / 2, '', name);
      yield* [`*SHELL SECTION, ELSET=${set}, COMPOSITE${taper}`, half, half];
      continue;
    }
    if (tied.length === 0) {
      yield* [`*SHELL SECTION, ELSET=${set}, MATERIAL=${name}${taper}`, data(thickness[0])];
      continue;
    }
    yield* setLines(
      surface,
      `${set}WALL`,
      belts.filter((belt) => !tied.includes(belt)),
    );
    yield* [`*SHELL SECTION, ELSET=${set}WALL, MATERIAL=${name}${taper}`, data(thickness[0])];
    yield* [...setLines(surface, `${set}TIED`, tied), ...tiedMaterial(`${set}TIED`, material)];
    yield* [
      `*SHELL SECTION, ELSET=${set}TIED, MATERIAL=${set}TIED, ORIENTATION=${set}TIED${taper}`,
      data(thickness[0]),
    ];
  }
  const tapered = [...new Map(thicknesses(surface))];
  const lines = tapered.flatMap(([circle, t]) => circle.angles.map((_, k) => data(circle.first + k, t)));
  yield* block('*NODAL THICKNESS', lines);
}

/** They are named M1, M2 and so on. */
export function* materialLines(materials: readonly Material[], yields: boolean): Generator<string> {
  for (const [index, material] of materials.entries()) {
    const { id, E1, nu12, density, alpha1 } = material;
    yield* [comment(`Material ${id}`), `*MATERIAL, NAME=M${index + 1}`, '*ELASTIC', data(E1, nu12)];
    yield* ['*DENSITY', data(density), '*EXPANSION', data(alpha1), ...(yields ? plasticLines(material) : [])];
  }
}

/** Whether a ring or a column takes the wall's rotation from this belt's slope. */
function isTied({ shell, atPoints, belts }: Surface, belt: Belt): boolean {
  const ends = shell.columns.flatMap(({ segment }) => [segment.from, segment.to]);
  return [...shell.rings.map(({ point }) => point), ...ends].some(
    (point) => belt === belts.find(({ circles }) => circles.some((circle) => circle === atPoints.get(point))),
  );
}

function setLines({ around }: Surface, name: string, belts: readonly Belt[]): string[] {
  return [`*ELSET, ELSET=${name}, GENERATE`, ...belts.map(({ first }) => data(first, first + around - 1))];
}

/** The wall's own, but all but rigid in transverse shear. It is isotropic in the wall, so any axes serve. */
function tiedMaterial(name: string, { E1: E, nu12: nu, density, alpha1 }: Material): string[] {
  const G = E / (2 * (1 + nu));
  const moduli = [data(E, E, E, nu, nu, nu, G, SHEAR_STIFFENING * G), data(SHEAR_STIFFENING * G)];
  return [
    ...[`*ORIENTATION, NAME=${name}`, data(3, 5, 7, 5, -3, 0)],
    ...[`*MATERIAL, NAME=${name}`, '*ELASTIC, TYPE=ENGINEERING CONSTANTS', ...moduli],
    ...['*DENSITY', data(density), '*EXPANSION', data(alpha1)],
  ];
}

function* elementLines(surface: Surface, belt: Belt, triangle: string): Generator<string> {
  const [startsAtPole, , endsAtPole] = belt.circles.map(({ count }) => count === 1);
  const order = startsAtPole ? [0, 2, 3, 5, 6, 7] : endsAtPole ? [0, 1, 2, 4, 5, 7] : [0, 1, 2, 3, 4, 5, 6, 7];
  yield `*ELEMENT, TYPE=${order.length === 6 ? triangle : 'S8R'}, ELSET=EALL`;
  for (let j = 0; j < surface.around; j++) {
    const nodes = surface.nodesOf(belt, j);
    yield data(belt.first + j, ...order.map((k) => nodes[k]));
  }
}

function tapers({ section }: Segment): boolean {
  return section.layers[0].thickness[0] !== section.layers[0].thickness[1];
}

/** At the circles of the tapered segments. */
function thicknesses({ belts }: Surface): [Circle, number][] {
  return belts
    .filter(({ segment }) => tapers(segment))
    .flatMap(({ segment: { section, curve }, from, to, circles }) => {
      const [start, end] = section.layers[0].thickness;
      return circles.map((circle, i): [Circle, number] => [
        circle,
        start + ((end - start) * (from + (i * (to - from)) / 2)) / curve.length,
      ]);
    });
}

/** A node has one thickness. */
export function thicknessFaults(surface: Surface): Diagnostic[] {
  const all = thicknesses(surface);
  return [...surface.atPoints].flatMap(([{ id }, circle]) => {
    const here = all.filter(([other]) => other === circle).map(([, t]) => t);
    const differs = here.some((t) => Math.abs(t - here[0]) > 1e-9 * t);
    return differs ? [refusal(`the step in thickness between tapered segments at ${id}`)] : [];
  });
}
