import type { Liquid, LiquidSide, Structure, WettedWall } from './structure.js';

export function liquidsOf({ liquids = [] }: Structure): readonly Liquid[] {
  return liquids;
}

export function wettedWalls({ sides }: Pick<Liquid, 'sides'>): WettedWall[] {
  return sides.flatMap(({ wall }) => wall ?? []);
}

export function sidesOf({ sides }: Pick<Liquid, 'sides'>, kind: LiquidSide['kind']): LiquidSide[] {
  return sides.filter((side) => side.kind === kind);
}

/** Whether it fills a closed vessel, and has no free surface. */
export function isSealed(liquid: Liquid): boolean {
  return sidesOf(liquid, 'surface').length === 0;
}
