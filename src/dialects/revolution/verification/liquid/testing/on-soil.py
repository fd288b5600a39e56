"""A rigid cylinder of water on a footing's springs, as an impulsive body and one sloshing mass. Model-written, and independent of the program."""
import numpy as np
from scipy.linalg import eigh
from scipy.special import jnp_zeros

R, H, RHO, G = 5.0, 8.0, 1000.0, 9.81
# The table soil-springs of the test's deck: ur, uz, ut and the rotation.
UPPER = np.array([[28294774, -1561902, 5738632, 2145872], [0, 35453614, -1939784, 1432884], [0, 0, 24883345, 365773], [0, 0, 0, 11986455]], float)
RIGID = np.array([[1, 0], [0, -R], [-1, 0], [0, -1]], float)
SPRINGS = np.pi * R * RIGID.T @ (UPPER + np.triu(UPPER, 1).T) @ RIGID

x = jnp_zeros(1, 400)
k = x / R
share = 2 * R / (x**2 - 1)  # r is the sum of these times J1(kr) / J1(kR)
moment = share * R**3 / x**2  # each term's integral with r^2 over the floor
T, S = np.tanh(k * H), 2 * np.exp(-k * H) / (1 + np.exp(-2 * k * H))


def impulsive(sway, wall, floor):
    """The shear, and the moments on the wall and on the floor. The potential is r (sway + wall z) and a series, and 0 at the surface."""
    top, slope = -(sway + wall * H), -(wall + floor)
    base = top * S - slope * T / k
    top_slope = top * k * T + slope * S
    shear = sway * R * H + wall * R * H**2 / 2 + share @ ((top_slope - slope) / k**2)
    above = sway * R * H**2 / 2 + wall * R * H**3 / 3 + share @ ((H * top_slope - top + base) / k**2)
    return np.pi * RHO * np.array([R * shear, R * above, sway * R**4 / 4 + moment @ base])


mass = np.pi * RHO * R**2 * H * 2 * R * T[0] / (H * x[0] * (x[0] ** 2 - 1))
spring = mass * G * k[0] * T[0]
height = H - (1 - S[0]) / (k[0] * T[0])
of_floor = S[0] / (k[0] * T[0])

for floor in (1, 0):
    forces = np.array([[*impulsive(1, 0, 0)], [*impulsive(0, 1, floor)], [mass, mass * height, mass * of_floor]]).T
    M = np.diag([0, 0, mass])
    M[:2, :2] = np.array([[1, 0, 0], [0, 1, floor]]) @ forces[:, :2]
    stretch = np.array([-1, -(height + floor * of_floor), 1])
    K = spring * np.outer(stretch, stretch)
    K[:2, :2] += SPRINGS
    squares, modes = eigh(K, M)
    # The sloshing mode and the first of the wall, each for a unit acceleration.
    for square, mode in list(zip(squares, modes.T))[:2]:
        shear, above, under = forces @ mode * (mode @ M @ [1, 0, 1])
        print('floor moves' if floor else 'floor stays', np.sqrt(square) / (2 * np.pi), shear, above, above + under)
