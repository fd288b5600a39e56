import { Checks } from '../../../cards/fixed/checks.js';
import type { Mass, Ring, Shell, Support } from '../../../solvers/revolution/index.js';
import { FIX, HOLDS, MASS, RING } from '../layouts/attachments.js';
import { readBeds } from './beds.js';
import type { Names } from './names.js';
import { readSprings } from './springs.js';

export function readAttachments(names: Names): Pick<Shell, 'supports' | 'springs' | 'beds' | 'rings' | 'masses'> {
  const { deck } = names;
  const supports = deck.all(FIX).flatMap((card): Support[] => {
    const point = names.point(card);
    const { point: _, ...words } = card.values;
    return point
      ? Object.values(words).flatMap((word) => (HOLDS[word] ?? []).map((direction) => ({ point, direction })))
      : [];
  });
  const { springs, supports: rigid } = readSprings(names);
  const beds = readBeds(names);
  const masses = deck.all(MASS).flatMap((card): Mass[] => {
    const point = names.point(card);
    return new Checks(deck, card).positive('mass').ok && point ? [{ point, mass: card.values.mass }] : [];
  });
  return { supports: [...supports, ...rigid], springs, beds, masses, rings: readRings(names) };
}

function readRings(names: Names): Ring[] {
  return names.deck.all(RING).flatMap((card): Ring[] => {
    const { area, inPlane, outOfPlane, product, torsion, offsetR, offsetZ, inner, outer, below, above } = card.values;
    const [point, material] = [names.pointOffAxis(card), names.materials.find(card, 'material')];
    const checks = new Checks(names.deck, card)
      .positive('area')
      .notNegative('inPlane', 'outOfPlane', 'torsion', 'inner', 'outer', 'below', 'above');
    if (checks.ok)
      checks.that(product ** 2 <= inPlane * outOfPlane, 'product', 'no cross-section has so large a product');
    if (point) checks.that(point.r + offsetR > 0, 'offsetR', 'the centroid lies on the axis or beyond it');
    if (!checks.ok || !point || !material) return [];
    const offset = { r: offsetR, z: offsetZ };
    const reach: Ring['reach'] = { r: [inner, outer], z: [below, above] };
    return [
      names.from(card, { point, material, area, inertia: [inPlane, outOfPlane, product], torsion, offset, reach }),
    ];
  });
}
