"""Prints solid.json: frequencies and a deflection from three-dimensional elasticity, one harmonic at a time.

It shares no theory and no code with SHORE. The section is a grid of Lagrange elements in (a, b), mapped to (r, z).
Every body is clamped on its first grid line in a. Run with NumPy and SciPy: python3 solid.py > solid.json
"""
import json
import numpy as np
import scipy.sparse as sp
from numpy.polynomial import legendre
from scipy.sparse.linalg import eigsh, spsolve

P = 4
STEEL, ALLOY, FOAM = (2e11, 0.3, 7800), (7e10, 0.33, 2700), (5e7, 0.25, 80)
NODES = np.r_[-1, legendre.legroots(legendre.legder([0] * P + [1])), 1]
X, W = legendre.leggauss(P + 2)
SERIES = np.linalg.inv(legendre.legvander(NODES, P))
VALUE, SLOPE = legendre.legval(X, SERIES).T, legendre.legval(X, legendre.legder(SERIES)).T
N, Na, Nb = np.kron(VALUE, VALUE), np.kron(SLOPE, VALUE), np.kron(VALUE, SLOPE)


def element(r, z, n, E, nu, density):
    ra, rb, za, zb, R = (v[:, None] for v in (Na @ r, Nb @ r, Na @ z, Nb @ z, N @ r))
    J = ra * zb - rb * za
    Nr, Nz, O = (zb * Na - za * Nb) / J, (ra * Nb - rb * Na) / J, 0 * N
    strains = [[Nr, O, O], [O, Nz, O], [N / R, O, n * N / R]]
    strains += [[Nz, Nr, O], [-n * N / R, O, Nr - N / R], [O, -n * N / R, Nz]]
    B = np.array([np.hstack(row) for row in strains])
    G = E / 2 / (1 + nu)
    C = G * np.diag([2.0, 2, 2, 1, 1, 1])
    C[:3, :3] += 2 * G * nu / (1 - 2 * nu)
    w = np.kron(W, W)[:, None] * abs(J) * R
    stresses = np.tensordot(C, B, 1) * w
    return np.tensordot(B, stresses, ((0, 1), (0, 1))), density * np.kron(np.eye(3), N.T @ (w * N))


def matrices(n, place, lines_a, lines_b, material=lambda a, b: STEEL):
    """Stiffness and mass on the free unknowns, and the (a, b) and direction of each."""
    width = P * len(lines_b)
    rows, columns, K, M = [], [], [], []
    where = np.zeros((P * len(lines_a) * width, 2))
    for i, (a0, a1) in enumerate(zip(lines_a, lines_a[1:])):
        for j, (b0, b1) in enumerate(zip(lines_b, lines_b[1:])):
            made_of = material((a0 + a1) / 2, (b0 + b1) / 2)
            if not made_of:
                continue
            a, b = np.meshgrid(a0 + (a1 - a0) * (NODES + 1) / 2, b0 + (b1 - b0) * (NODES + 1) / 2, indexing='ij')
            k, m = element(*place(a.ravel(), b.ravel()), n, *made_of)
            nodes = ((P * i + np.arange(P + 1))[:, None] * width + P * j + np.arange(P + 1)).ravel()
            where[nodes] = np.c_[a.ravel(), b.ravel()]
            at = np.r_[3 * nodes, 3 * nodes + 1, 3 * nodes + 2]
            rows += [np.repeat(at, len(at))]
            columns += [np.tile(at, len(at))]
            K += [k.ravel()]
            M += [m.ravel()]
    rows, columns = np.concatenate(rows), np.concatenate(columns)
    free = np.unique(rows[rows >= 3 * width])
    K, M = (sp.csc_matrix((np.concatenate(A), (rows, columns)))[free][:, free] for A in (K, M))
    return K, M, *where[free // 3].T, free % 3


def frequencies(n, *body):
    K, M, *_ = matrices(n, *body)
    return [float('%.6g' % w) for w in np.sqrt(np.sort(eigsh(K, 2, M, sigma=0)[0]))]


def tower_in_wind():
    """The radial displacement of the rim at θ = 0. The pressure is spread through the wall, of unit density."""
    def curve(a):
        z = -3236.4 + 3969.6 * a
        return np.sqrt(1016064 + 0.1605178 * z * z), z

    total = 0
    for n, share in enumerate([-0.39, 0.26, 0.60, 0.50, 0.11, -0.09, -0.02, 0.05]):
        K, M, a, b, direction = matrices(n, *wall(curve, lambda a: 5), lambda a, b: (3e6, 0.15, 1))
        dr, dz = np.imag(curve(a + 1e-30j)) / 1e-30
        u = spsolve(K, M @ (np.choose(direction, [dz, -dr, 0]) / np.hypot(dr, dz) * -0.2 * share / 5))
        total += u[(a > 1 - 1e-9) & (direction == 0)].mean()
    return float('%.6g' % total)


def graded(*breaks, count=14):
    share = (1 - np.cos(np.linspace(0, np.pi, count + 1)[1:])) / 2
    return np.concatenate([[breaks[0]]] + [a + (b - a) * share for a, b in zip(breaks, breaks[1:])])


def wall(curve, thickness=lambda a: 0.005):
    def place(a, b):
        (r, z), (dr, dz) = curve(a), np.imag(curve(a + 1e-30j)) / 1e-30
        height = b * thickness(a) / np.hypot(dr, dz)
        return r + height * dz, z - height * dr

    return place, graded(0, 1, count=30), [-0.5, 0.5]


def upright(a, b):
    return b, a


h = 0.001
BODIES = {
    'tapered cone': wall(lambda a: (1 - a / 2, a), lambda a: 0.01 - 0.007 * a),
    'cone with a tip': (lambda a, b: (1 - a, a + b * 0.005 * 2**0.5), graded(0, 1, count=30), [-0.5, 0.5]),
    'ellipsoidal head': wall(lambda a: (np.cos(a * np.pi / 2), np.sin(a * np.pi / 2) / 2)),
    'paraboloid': wall(lambda a: (1 - a, 1 - (1 - a) ** 2)),
    'hyperboloid': wall(lambda a: (np.sqrt(1 + (3 * a - 2) ** 2 / 4), 3 * a - 2)),
    'crown of a torus': wall(lambda a: (2 + np.cos(a * 2 * np.pi / 3), np.sin(a * 2 * np.pi / 3))),
    'cylinder and cone': (
        lambda a, b: (1 - np.maximum(a - 1, 0) + b * 2 * h * np.where(a > 1, 2**0.5, 1), a),
        graded(0, 1, 1.5, count=24),
        [-0.5, 0.5],
    ),
    'branch': (
        upright,
        graded(0, 0.5 - h, count=16).tolist() + graded(0.5 + h, 1, count=16).tolist(),
        [1 - h, *graded(1 + h, 1.2, count=10)],
        lambda a, b: STEEL if b < 1 + h or abs(a - 0.5) < h else None,
    ),
    'eccentric ring': (
        upright,
        [*graded(0, 0.998, count=24), 1],
        [1 - h, *graded(1 + h, 1.009, count=3)],
        lambda a, b: STEEL if b < 1 + h or a > 0.998 else None,
    ),
    'two metals': (upright, graded(0, 1, count=24), [0.997, 0.999, 1.003], lambda a, b: STEEL if b < 0.999 else ALLOY),
    'sandwich': (
        upright,
        graded(0, 1, count=24),
        [0.9895, 0.99, 1.01, 1.0105],
        lambda a, b: FOAM if abs(b - 1) < 0.01 else ALLOY,
    ),
}
found = {name: [frequencies(n, *body) for n in (0, 1, 2, 5)] for name, body in BODIES.items()}
found['tower in wind'] = tower_in_wind()
print('{\n' + ',\n'.join(f'  "{name}": {json.dumps(values)}' for name, values in found.items()) + '\n}')
