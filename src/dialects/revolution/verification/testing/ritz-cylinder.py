"""Buckling of a cylinder under uneven load by Ritz's method, in Sanders' theory, with dense matrices. Model-written.

It shares nothing with the solver. R = L = 1, u is axial, v runs round the ring, and w is outward. All loads are dead.
"""

import numpy as np
from numpy.polynomial import Legendre, legendre
from scipy.linalg import eigh, solve

E, NU, ALPHA, T = 2e11, 0.3, 1e-5, 0.02
G = E / (2 * (1 + NU))
TERMS, WAVES, ANGLES = 13, 14, 64

x, weights = legendre.leggauss(TERMS + 5)
heights, weights = (x + 1) / 2, weights / 2
theta = 2 * np.pi * np.arange(ANGLES) / ANGLES
P = lambda k: Legendre.basis(k, domain=[0, 1])
ALONG = [(P(0) - P(1)) / 2, (P(0) + P(1)) / 2] + [P(k) - P(k - 2) for k in range(2, TERMS)]
AROUND = [(0, 0)] + [(n, phase) for n in range(1, WAVES + 1) for phase in (0, -np.pi / 2)]
BLOCK = TERMS * len(AROUND)
U, V, W = 0, 1, 2


def field(which, z, dz=0, dt=0):
    """A derivative at these heights and every angle, as a matrix on the unknowns."""
    along = np.array([shape.deriv(dz)(z) for shape in ALONG]).T
    around = np.array([n**dt * np.cos(n * theta + phase + dt * np.pi / 2) for n, phase in AROUND]).T
    matrix = np.zeros((len(z) * ANGLES, 3 * BLOCK))
    matrix[:, which * BLOCK : (which + 1) * BLOCK] = np.kron(along, around)
    return matrix


def form(left, weight, right=None):
    half = left.T @ (weight[:, None] * (left if right is None else right))
    return half if right is None else half + half.T


wall = lambda *order: field(order[0], heights, *order[1:])
top = lambda *order: field(order[0], np.ones(1), *order[1:])
area = np.kron(weights, np.full(ANGLES, 2 * np.pi / ANGLES))
arc = np.full(ANGLES, 2 * np.pi / ANGLES)
everywhere = np.tile(theta, len(heights))
es, et, est = wall(U, 1), wall(V, 0, 1) + wall(W), wall(U, 0, 1) + wall(V, 1)
slope_s, slope_t, drill = wall(W, 1), wall(W, 0, 1) - wall(V), (wall(V, 1) - wall(U, 0, 1)) / 2
ks, kt, kst = -wall(W, 2), wall(V, 0, 1) - wall(W, 0, 2), wall(V, 1) + drill - 2 * wall(W, 1, 1)
C = E * T / (1 - NU**2)
plane = lambda a, b, c: form(a + NU * b, area) + form(b, (1 - NU**2) * area) + form(c, (1 - NU) / 2 * area)
WALL = C * plane(es, et, est) + C * T**2 / 12 * plane(ks, kt, kst)
hoop = top(V, 0, 1) + top(W)


def factor(held_on_top, load=0, rise=0 * theta, settlement=None, ring=None, ribs=None):
    """The foot is pinned. A ring lies on the top edge; ribs are smeared."""
    K = WALL.copy()
    if ring:
        section, in_plane, out_of_plane, torsion = ring
        K += E * section * form(hoop, arc) + E * in_plane * form(top(V, 0, 1) - top(W, 0, 2), arc)
        K += E * out_of_plane * form(top(U, 0, 2) - top(W, 1), arc)
        K += G * torsion * form(top(W, 1, 1) + top(U, 0, 1), arc)
    count, rib_section, rib_inertia, offset = ribs or (0, 0, 0, 0)
    rib_strain, rib_modulus = es + offset * ks, E * count / (2 * np.pi)
    if ribs:
        K += rib_modulus * (rib_section * form(rib_strain, area) + rib_inertia * form(ks, area))
    relieved = E * T * ALPHA / (1 - NU) * np.tile(rise, len(heights))
    free = np.ones((3, TERMS, len(AROUND)), bool)
    free[:, 0] = False
    free[held_on_top, 1] = False
    free = free.ravel()
    motion = np.zeros(3 * BLOCK)
    if settlement:
        motion[AROUND.index((settlement[0], 0))] = settlement[1]
    forces = load + (es + et).T @ (area * relieved) - K @ motion
    K = K[np.ix_(free, free)]
    motion[free] = solve(K, forces[free], assume_a="pos")
    a, b = es @ motion, et @ motion
    Ns = C * (a + NU * b) - relieved + rib_modulus * rib_section * (rib_strain @ motion)
    Nt, Nst = C * (b + NU * a) - relieved, G * T * (est @ motion)
    stress = form(slope_s, area * Ns) + form(slope_t, area * Nt) + form(drill, area * (Ns + Nt))
    stress += form(slope_s, area * Nst, slope_t)
    if ring:
        thrust = arc * E * ring[0] * (hoop @ motion)
        stress += form(top(W, 0, 1) - top(V), thrust) + form(top(U, 0, 1), thrust)
    last = len(K) - 1
    return 1 / eigh(-stress[np.ix_(free, free)], K, eigvals_only=True, subset_by_index=[last, last])[0]


wave = lambda angles: 0.5 + np.cos(2 * angles)
edge = lambda which, values: top(which).T @ (arc * values)
wind = wall(W).T @ (area * -5e6 * wave(everywhere))
shear = 1e7 * (1 + 0.3 * np.cos(theta) + 0.6 * np.sin(theta))
print("settlement", factor([V, W], settlement=(3, 0.01)))
print("heat", factor([U, V, W], rise=500 * wave(theta)))
print("point load", factor([V, W], -1e7 * top(U)[0], ring=(4e-3, 2e-6, 4e-5, 2e-6)))
print("torsion", factor([W], edge(U, -2e7 * np.sin(theta)) + edge(V, shear)))
print("torsion reversed", factor([W], edge(U, -2e7 * np.sin(theta)) - edge(V, shear)))
print("ring", factor([], wind, ring=(12e-4, 1e-7, 4e-8, 3e-8)))
print("ribs", factor([V, W], edge(U, -2e7 * wave(theta)), ribs=(36, 4e-4, 3e-8, 0.02)))
