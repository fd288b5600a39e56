import type { Dialect } from '../dialects/shared/dialect.js';

export interface Registration {
  readonly name: string;
  readonly summary: string;
  /** How a problem is known: by the dialect's name on its first card, by the shape of its cards, or by NASTRAN's sections. */
  readonly knownBy: 'name' | 'shape' | 'sections';
  load(): Promise<{ dialect: Dialect }>;
}

export const NASTRAN: Registration = {
  name: 'NASTRAN',
  summary: "NASTRAN's shells and axisymmetric elements: statics, vibration and buckling",
  knownBy: 'sections',
  load: () => import('../dialects/nastran/index.js'),
};

export const DIALECTS: readonly Registration[] = [
  // First, to win a tie between two faulty readings: AXISHL stands aside for cards that are plainly AXCST's.
  {
    name: 'AXISHL',
    summary: 'Axisymmetric shells under large displacements',
    knownBy: 'shape',
    load: () => import('../dialects/axishl/index.js'),
  },
  {
    name: 'AXCST',
    summary: 'Axisymmetric solids of ring triangles',
    knownBy: 'shape',
    load: () => import('../dialects/axcst/index.js'),
  },
  {
    name: 'PALOS',
    summary: 'Plane and axisymmetric orthotropic solids, with bonded shells',
    knownBy: 'name',
    load: () => import('../dialects/palos/index.js'),
  },
  {
    name: 'SHORE',
    summary: 'Shells of revolution under any load: statics, vibration, buckling and time',
    knownBy: 'name',
    load: () => revolution('SHORE'),
  },
  {
    name: 'DYNASOR',
    summary: 'Shells of revolution under large deflection: paths, snap-through and time',
    knownBy: 'name',
    load: () => revolution('DYNASOR'),
  },
  {
    name: 'GIRDER',
    summary: 'Continuous beams in bending and warping torsion',
    knownBy: 'name',
    load: () => import('../dialects/girder/index.js'),
  },
  {
    name: 'SLAB',
    summary: 'Layered slabs and layered ground in three dimensions',
    knownBy: 'name',
    load: () => import('../dialects/slab/index.js'),
  },
  {
    name: 'PLATE',
    summary: 'Four-sided plates of varying thickness: bending, and viscoelastic motion',
    knownBy: 'name',
    load: () => import('../dialects/plate/index.js'),
  },
  {
    name: 'ODE',
    summary: 'Linear differential equations, on an interval or the whole line',
    knownBy: 'name',
    load: () => import('../dialects/ode/index.js'),
  },
  {
    name: 'TUBE',
    summary: 'Thick cylinders of finite length: graded, layered and orthotropic',
    knownBy: 'name',
    load: () => import('../dialects/tube/index.js'),
  },
  {
    name: 'SOLID',
    summary: 'Thick bodies of revolution and plane sections, from an outline or a mesh: statics, heat and vibration',
    knownBy: 'name',
    load: () => import('../dialects/solid/index.js'),
  },
  {
    name: 'BLOCK',
    summary: 'Vibration of rectangular solids in three dimensions',
    knownBy: 'name',
    load: () => import('../dialects/block/index.js'),
  },
  {
    name: 'SURFACE',
    summary: 'Shells of any shape: statics, vibration, buckling and large rotations',
    knownBy: 'name',
    load: () => import('../dialects/surface/index.js'),
  },
  NASTRAN,
];

async function revolution(name: 'SHORE' | 'DYNASOR'): Promise<{ dialect: Dialect }> {
  return { dialect: (await import('../dialects/revolution/index.js')).revolutionDialect(name) };
}

export function findDialect(name: string): Registration | undefined {
  return DIALECTS.find((dialect) => dialect.name === name.toUpperCase());
}
