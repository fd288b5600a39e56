"""Reference values for liquids, by Ritz series that share nothing with the program. Run it to print them."""

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.linalg import eigh
from scipy.special import eval_jacobi, jnp_zeros, jv, lpmv

G, RHO = 9.81, 1000.0


def rule(a, b, count=400):
    x, w = leggauss(count)
    return a + (b - a) * (x + 1) / 2, w * (b - a) / 2


def half_sphere(n, terms=22):
    """A unit hemisphere, in solid harmonics: w^2 R / g of each mode, and its share of the mass in harmonic 1."""
    degrees = [l for l in range(n, n + terms) if l > 0]
    mu, w = rule(-1, 0)
    r, wr = rule(0, 1)
    norms = [np.sqrt(w @ lpmv(n, l, mu) ** 2) for l in degrees]
    wall = np.array([lpmv(n, l, mu) / s for l, s in zip(degrees, norms)])
    top = np.array([r**l * lpmv(n, l, 0.0) / s for l, s in zip(degrees, norms)])
    slope = np.array([r ** (l - 1) * (l + n) * lpmv(n, l - 1, 0.0) / s if l > n else 0 * r for l, s in zip(degrees, norms)])
    if n == 0:
        mean = top @ (wr * r) * 2
        top, wall = top - mean[:, None], wall - mean[:, None]
        flux = np.array([l * lpmv(0, l, mu) / s for l, s in zip(degrees, norms)])
    else:
        flux = wall * np.array(degrees)[:, None]
    H = (wall * w) @ flux.T + (top * wr * r) @ slope.T
    S = (top * wr * r) @ top.T
    values, vectors = np.linalg.eigh((H + H.T) / 2)
    basis = vectors[:, values > 1e-13 * values[-1]] / np.sqrt(values[values > 1e-13 * values[-1]])
    inverse, modes = np.linalg.eigh(basis.T @ S @ basis)
    pushes = (basis @ modes).T @ (wall @ (w * np.sqrt(1 - mu**2)))
    return 1 / inverse[::-1][:3], (1.5 * pushes**2)[::-1][:3]


def flexible_floor(n, R=2.0, depth=1.5, t=0.05, E=2e11, nu=0.3, density=7800, terms=10, waves=60):
    """A clamped plate under a liquid with a heavy surface, in a rigid cylinder: the plate's two lowest frequencies."""
    x, w = rule(0, 1)
    fit = np.cos(np.linspace(0, np.pi, 200)) / 2 + 0.5
    shapes = [
        np.polynomial.Chebyshev.fit(fit, fit**n * (1 - fit**2) ** 2 * eval_jacobi(k, 4, n, 2 * fit**2 - 1), n + 4 + 2 * k)
        for k in range(terms)
    ]
    W = np.array([f(x) for f in shapes])
    bend = np.array([f.deriv(2)(x) + f.deriv()(x) / x - n * n * f(x) / x**2 for f in shapes]) / R**2
    area = w * x * R**2
    size = terms + waves
    K, M = np.zeros((size, size)), np.zeros((size, size))
    K[:terms, :terms] = E * t**3 / (12 * (1 - nu**2)) * (bend * area) @ bend.T
    M[:terms, :terms] = density * t * (W * area) @ W.T
    if n == 0:
        M[:terms, :terms] += RHO * depth * np.outer(W @ area, W @ area) / area.sum()
    for j, root in enumerate(jnp_zeros(n, waves)):
        k, J = root / R, jv(n, root * x)
        floor, surface = np.zeros(size), np.zeros(size)
        floor[:terms], surface[terms + j] = W @ (J * area) / np.sqrt(area @ J**2), 1
        both = np.outer(floor, surface)
        own = np.outer(floor, floor) + np.outer(surface, surface)
        M += RHO / k * (own / np.tanh(k * depth) - (both + both.T) / np.sinh(k * depth))
        K += RHO * G * np.outer(surface, surface)
    inverse = eigh(M, K, eigvals_only=True)[::-1]
    omegas = inverse[: waves + 2] ** -0.5
    return omegas[0], omegas[waves:]


if __name__ == "__main__":
    for n in range(3):
        print("half sphere", n, *half_sphere(n))
    for n in range(3):
        print("flexible floor", n, *flexible_floor(n))
