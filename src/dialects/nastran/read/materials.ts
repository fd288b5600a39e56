import type { Entry, Located } from '../../../cards/bulk/entry.js';
import { inBrief } from '../../../diagnostics/numbers.js';
import { isDefiniteInPlaneStress } from '../../../materials/elasticity.js';
import { isotropic, lamina, type Material } from '../../../materials/material.js';
import { plyLaw } from '../../../materials/plies.js';
import type { PlaneLaw } from '../../../materials/resultant-wall.js';
import { MAT1, MAT2, MAT3, MAT8, MATT1 } from '../layouts/properties.js';
import { type BulkDeck, Numbered } from './bulk-deck.js';
import { type Curve, readTables } from './tables.js';

export interface Substance {
  readonly card: Located;
  /** Absent for a MAT2, which has no axes of symmetry. */
  readonly constants?: Material;
  /** In plane stress. Absent if that law is not positive definite, as that of a core with only a shear modulus is not. */
  readonly plane?: PlaneLaw;
  /** The transverse shear moduli. Zero stands for rigid. */
  readonly shear: readonly [number, number];
  readonly couplesShears?: boolean;
  /** With WTMASS. */
  readonly density: number;
  /** The temperature at which it is free of stress. */
  readonly reference: number;
}

export class Materials extends Numbered<Substance> {
  /** @param kinds the cards that may give it */
  ofKind(id: number, kinds: readonly string[], card: Located, field: string): Substance | undefined {
    const found = this.find(id, card, field);
    if (!found || kinds.includes(found.card.name)) return found;
    card.error('bad-material', `material ${id} is a ${found.card.name}, where ${kinds.join(' or ')} is due`, field);
    return undefined;
  }

  /** One that can carry stresses in its plane. */
  inPlane(
    id: number,
    kinds: readonly string[],
    card: Located,
    field: string,
  ): (Substance & { plane: PlaneLaw }) | undefined {
    const found = this.ofKind(id, kinds, card, field);
    if (found?.plane) return { ...found, plane: found.plane };
    if (found)
      card.error(
        'bad-material',
        `the moduli of material ${id} are not positive definite`,
        field,
        'a MAT1 needs two of E, G and NU',
      );
    return undefined;
  }
}

export function readMaterials(deck: BulkDeck, massFactor: number): Materials {
  const materials = new Materials('material');
  const define = (
    card: Located & { values: { mid: number; rho: number; tref: number } },
    law: Omit<Substance, 'card' | 'density' | 'reference'>,
  ): void => {
    const { mid, rho, tref } = card.values;
    if (rho < 0) card.error('bad-material', 'a density cannot be negative', 'rho');
    materials.define(mid, { card, ...law, density: massFactor * rho, reference: tref }, card, 'mid');
  };
  for (const card of deck.all(MAT1)) define(card, lawsOf(isotropicOf(card)));
  for (const card of deck.all(MAT8)) {
    const { mid, e1, e2, nu12, g12, g1z, g2z, a1, a2 } = card.values;
    const moduli = { E1: e1, E2: e2, nu12, G12: g12, G13: g1z, G23: g2z };
    define(card, lawsOf(lamina({ id: `${mid}`, ...moduli, density: 0, alpha1: a1, alpha2: a2 })));
  }
  for (const card of deck.all(MAT3)) {
    const { mid, ex, ey, ez, nuxy, nuyz, nuzx, gxy, gyz, gzx, ax, ay, az } = card.values;
    const stretching = { E1: ex, E2: ey, E3: ez, nu12: nuxy, nu23: nuyz, nu13: (nuzx * ex) / ez };
    const constants = {
      id: `${mid}`,
      ...stretching,
      G12: gxy,
      G23: gyz,
      G13: gzx,
      density: 0,
      alpha1: ax,
      alpha2: ay,
      alpha3: az,
    };
    // Under axisymmetric load the moduli round the ring do no work, and today's decks leave them blank.
    define(card, { ...lawsOf({ ...constants, G12: gxy || gzx }), constants });
  }
  for (const card of deck.all(MAT2)) {
    const { g11, g12, g13, g22, g23, g33, a1, a2, a12 } = card.values;
    const Q = [g11, g12, g13, g12, g22, g23, g13, g23, g33];
    const thermal = [0, 3, 6].map((row) => Q[row] * a1 + Q[row + 1] * a2 + Q[row + 2] * a12);
    const determinant = g11 * (g22 * g33 - g23 * g23) - g12 * (g12 * g33 - g23 * g13) + g13 * (g12 * g23 - g22 * g13);
    const isDefinite = g11 > 0 && g11 * g22 > g12 * g12 && determinant > 0;
    define(card, { plane: isDefinite ? { Q, thermal } : undefined, shear: [g11, g22], couplesShears: g12 !== 0 });
  }
  return materials;
}

/** Gives all the materials at a temperature. Undefined if none varies. */
export function readVariation(
  deck: BulkDeck,
  materials: Materials,
  massFactor: number,
): ((temperature: number) => Materials) | undefined {
  const tables = readTables(deck);
  const varied = new Numbered<(temperature: number) => Substance>('MATT1');
  for (const card of deck.all(MATT1)) {
    const given = materials.ofKind(card.values.mid, ['MAT1'], card, 'mid');
    if (!given?.constants) continue;
    const { id, E1, G12, nu12, alpha1 } = given.constants;
    const curveOf = (field: 'e' | 'g' | 'nu' | 'rho' | 'a', constant: number): Curve => {
      const table = card.values[field];
      return (table && tables.find(table, card, field)) || (() => constant);
    };
    const curves = [
      curveOf('e', E1),
      curveOf('g', G12),
      curveOf('nu', nu12),
      curveOf('a', alpha1),
      curveOf('rho', given.density / massFactor),
    ];
    const substanceAt = (temperature: number): Substance => {
      const [E, G, nu, alpha, density] = curves.map((curve) => curve(temperature));
      const laws = lawsOf({ ...isotropic(id, E, nu, 0, alpha), G12: G, G13: G, G23: G });
      if ((laws.plane || !given.plane) && density >= 0) return { ...given, ...laws, density: massFactor * density };
      const message = `at a temperature of ${inBrief(temperature)}, the tables give constants that no material can have`;
      card.error('bad-material', message, undefined, 'beyond its ends a table runs straight on');
      return given;
    };
    varied.define(card.values.mid, substanceAt, card, 'mid');
  }
  if (varied.size === 0) return undefined;
  return (temperature) => {
    const warm = new Materials('material');
    for (const [id, given] of materials) warm.set(id, varied.get(id)?.(temperature) ?? given);
    return warm;
  };
}

function lawsOf(constants: Material): Pick<Substance, 'constants' | 'plane' | 'shear'> {
  const { E1, E2, G12, G13, G23 } = constants;
  const isDefinite = Math.min(E1, E2, G12) > 0 && isDefiniteInPlaneStress(constants);
  return { constants, plane: isDefinite ? plyLaw(constants, 0) : undefined, shear: [G13, G23] };
}

/** If all three constants are given, each is used as it stands. */
function isotropicOf({ values: { mid, e, g, nu, a } }: Entry<typeof MAT1.fields>): Material {
  const E = e ?? (g !== undefined && nu !== undefined ? 2 * g * (1 + nu) : 0);
  const G = g ?? (nu === undefined ? 0 : E / (2 * (1 + nu)));
  const ratio = nu ?? (E > 0 && G > 0 ? E / (2 * G) - 1 : 0);
  return { ...isotropic(`${mid}`, E, ratio, 0, a), G12: G, G13: G, G23: G };
}
