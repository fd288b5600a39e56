// Ratios of cylinder functions of consecutive whole orders and complex argument. The functions themselves overflow at
// high orders and far from the real axis; their ratios do not, and give the derivative: C'ₙ/Cₙ = n/z - Cₙ₊₁/Cₙ.
import { Complex } from 'complex.js';

const EULER_GAMMA = 0.5772156649015329;

/** Jₙ₊₁(z)/Jₙ(z), from its continued fraction by Lentz's method (1976). */
export function besselRatio(n: number, z: Complex): Complex {
  const step = z.inverse().mul(2);
  let inverse = step.mul(n + 1);
  let [C, D] = [inverse, Complex.ZERO];
  for (let order = n + 2, change = 1; change > 1e-15; order++) {
    const term = step.mul(order);
    C = nonzero(term.sub(C.inverse()));
    D = nonzero(term.sub(D)).inverse();
    const factor = C.mul(D);
    inverse = inverse.mul(factor);
    change = factor.sub(1).abs();
  }
  return inverse.inverse();
}

/**
 * Hₙ₊₁(z)/Hₙ(z) for Hankel functions of the second kind, on or below the real axis. It continues smoothly a little
 * above both halves of that axis, for it is found as i Kₙ₊₁(iz)/Kₙ(iz), whose upward recurrence is stable.
 */
export function hankelRatio(n: number, z: Complex): Complex {
  const w = z.mul(Complex.I);
  const step = w.inverse().mul(2);
  let ratio = w.abs() < 2 ? firstRatioBySeries(w) : firstRatioByFraction(w);
  for (let order = 1; order <= n; order++) ratio = ratio.inverse().add(step.mul(order));
  return ratio.mul(Complex.I);
}

function nonzero(value: Complex): Complex {
  return value.isZero() ? new Complex(1e-100, 0) : value;
}

/** K₁/K₀ from the ascending series of K₀, and K₁ = -K₀'. */
function firstRatioBySeries(w: Complex): Complex {
  const quarterSquare = w.mul(w).div(4);
  let weight = w.div(2).log().add(EULER_GAMMA).neg();
  let [term, K0, wK1] = [Complex.ONE, weight, Complex.ONE];
  for (let k = 1; k <= 14; k++) {
    term = term.mul(quarterSquare).div(k * k);
    weight = weight.add(1 / k);
    K0 = K0.add(term.mul(weight));
    wK1 = wK1.sub(term.mul(weight.mul(2 * k).sub(1)));
  }
  return wK1.div(K0.mul(w));
}

/** K₁/K₀ from Temme's continued fraction (1975). */
function firstRatioByFraction(w: Complex): Complex {
  let tail = Complex.ZERO;
  for (let k = Math.ceil(12 + 200 / w.abs()); k > 0; k--) {
    const denominator = w.add(k).mul(2).sub(tail);
    tail = denominator.inverse().mul((k - 0.5) ** 2);
  }
  return w.add(0.5).sub(tail).div(w);
}
