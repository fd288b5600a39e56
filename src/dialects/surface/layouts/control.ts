import { choice, keyed, required } from '../../../cards/keyed/keyed-layout.js';
import { ELEMENTS } from '../../../solvers/surface/index.js';
import { modesCard, staticCard } from '../../shared/cards/analyses.js';
import { preloadCard } from '../../shared/cards/preload.js';

export const ELEMENT = keyed(
  'ELEMENT',
  'The quadrilateral; triangles take its order. The default is HW+, or at order 2 and 3 of a MESH, MITC9 and CUBIC.',
  {
    element: required(
      choice(
        'CUBIC is the most accurate; MITC4S suits very thin shells, QCS1 thin folded plates, and MITC9 meshes of second order',
        ELEMENTS.map(({ name }) => name),
      ),
    ),
  },
);

export const STATIC = staticCard(
  'Static analysis, which is linear without LARGE.',
  'under LARGE: how many equal load steps to report',
  1,
);

export const LARGE = keyed(
  'LARGE',
  'STATIC follows rotations of any size by arc length, through any snap, to the full load. So does PRELOAD, short of a snap.',
  {},
);

export const COLLAPSE = keyed(
  'COLLAPSE',
  'Raises the loads, with rotations of any size, to the first limit point or bifurcation, and stops there. It needs no LARGE.',
  {},
);

export const MODES = modesCard(
  'MODES',
  'The lowest natural frequencies and modes: of the unloaded shell, or about a PRELOAD.',
  'how many',
);

export const PRELOAD = preloadCard('The loaded state that MODES is about. With LARGE it is the deflected one.');

export const BUCKLE = modesCard(
  'BUCKLE',
  'The lowest factors on the loads that buckle the shell, from its linear state.',
  'how many',
);
