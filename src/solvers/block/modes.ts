/** The lowest modes of a block. Each symmetry is solved by itself, and refined only as far as its own modes need. */
import { AnalysisFailure } from '../../diagnostics/failure.js';
import { solidModuli } from '../../materials/elasticity.js';
import { FactorRoom } from '../../numerics/sparse/index.js';
import { halfWave } from './mesh.js';
import { type Block, partsOf } from './model.js';
import { type JudgedMode, PartRefinement } from './part-refinement.js';

export function blockModes(block: Block, count: number, tolerance: number): JudgedMode[] {
  // In units of the block's own, nothing can overflow.
  const length = Math.max(...block.sides);
  const { E1: modulus, density } = block.material;
  const material = { ...block.material, density: 1 };
  for (const name of ['E1', 'E2', 'E3', 'G12', 'G13', 'G23'] as const) material[name] /= modulus;
  const unit = { ...block, sides: block.sides.map((side) => side / length), material };
  const rate = Math.sqrt(modulus) / Math.sqrt(density) / length;
  if (!(rate > 1e-150 && rate < 1e150 && solidModuli(material)))
    throw new AnalysisFailure('overflow', 'the frequencies are out of range');
  return lowestModesOf(unit, count, tolerance).map((mode) => ({
    ...mode,
    omega: rate * mode.omega,
    at: (point) => mode.at(point.map((x) => x / length)),
  }));
}

function lowestModesOf(block: Block, count: number, tolerance: number): JudgedMode[] {
  const parts = partsOf(block);
  const wave = halfWave(block, count);
  const room = new FactorRoom();
  const refinements = parts.map(
    (part) => new PartRefinement(part, wave, room, Math.min(count, Math.ceil(count / parts.length) + 1)),
  );
  for (;;) {
    const lowest = lowestOf(refinements, count);
    const highest = lowest[lowest.length - 1].omega;
    const short = refinements.find(({ modes }) => modes.length < count && lowest.includes(modes[modes.length - 1]));
    if (short) {
      short.widen(Math.min(count, 2 * short.modes.length));
      continue;
    }
    // Frequencies only fall as the basis grows, so a mode that is just too high may yet belong among the lowest.
    const mayBelong = ({ omega, error }: JudgedMode): boolean => omega <= highest * (1 + 3 * error);
    const isRough = (mode: JudgedMode): boolean =>
      mayBelong(mode) && mode.error > Math.max(tolerance, 2 * mode.roundOff);
    const advanced = refinements.filter((one) => one.modes.some(isRough) && one.advance());
    if (advanced.length === 0) return lowest;
  }
}

/** Equal frequencies keep the order of the parts, whatever the round-off. */
function lowestOf(refinements: readonly PartRefinement[], count: number): JudgedMode[] {
  const isTie = (a: JudgedMode, b: JudgedMode): boolean => Math.abs(a.omega - b.omega) <= (1e-9 + a.roundOff) * a.omega;
  return refinements
    .flatMap(({ modes }) => modes)
    .sort((a, b) => (isTie(a, b) ? 0 : a.omega - b.omega))
    .slice(0, count);
}
