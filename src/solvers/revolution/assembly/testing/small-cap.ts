import { isotropic } from '../../../../materials/material.js';
import { arc } from '../../geometry/arc.js';
import { shellFor } from '../../model/load-demand.js';
import { Grid } from '../grid.js';

/** A tapered cap of two elements with transverse shear, whose pole and support make its unknowns differ by harmonic. */
export function smallCap() {
  const from = { id: 'A', r: 1, z: 0 };
  const to = { id: 'B', r: 0, z: 0.5 };
  const layers = [{ material: isotropic('M', 1, 0.3, 1, 0), thickness: [0.05, 0.02], angle: 0 }];
  const curve = arc(from, to, { r: 0, z: -0.75 });
  const segment = { id: 'S', from, to, curve, section: { id: 'W', layers, members: [] }, elements: 0 };
  const none = { arcSupports: [], springs: [], beds: [], rings: [], masses: [], columns: [] };
  const supports = [{ point: from, direction: 'TWIST' }];
  const shell = shellFor({ ...none, supports, segments: [segment], points: [from, to], shearFactor: 5 / 6 }, []);
  const bounds = [0, 0.4, 1].map((share) => share * curve.length);
  return new Grid(shell, new Map([[segment, bounds]]), { degree: 4, split: 1 });
}
