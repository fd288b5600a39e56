"""Writes and runs CalculiX models of buckling under uneven load, in the present folder. Needs ccx on the path."""

import math
import re
import subprocess

WIND = [-0.22, 0.36, 0.64, 0.26, -0.04]


class HalfCylinder:
    """S8R shells from theta = 0 to 180 degrees, with the conditions of symmetry on both cuts."""

    def __init__(self, radius, thickness, modulus, degrees, heights):
        self.angles = with_middles([math.radians(angle) for angle in degrees])
        self.heights = with_middles(heights)
        self.top = len(self.heights) - 1
        self.lines = ["*NODE,NSET=NALL"]
        for i, angle in enumerate(self.angles):
            for j, z in enumerate(self.heights):
                if not (i % 2 and j % 2):
                    x, y = radius * math.cos(angle), radius * math.sin(angle)
                    self.lines.append(f"{self.node(i, j)},{x:.10f},{y:.10f},{z:.8f}")
        self.lines.append("*ELEMENT,TYPE=S8R,ELSET=EA")
        self.arcs = []
        offsets = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]
        for i in range(0, len(self.angles) - 1, 2):
            for j in range(0, self.top, 2):
                self.arcs.append((self.angles[i], self.angles[i + 2]))
                nodes = ",".join(str(self.node(i + a, j + b)) for a, b in offsets)
                self.lines.append(f"{len(self.arcs)},{nodes}")
        self.lines += ["*MATERIAL,NAME=S", "*ELASTIC", f"{modulus},0.3"]
        self.lines += ["*SHELL SECTION,ELSET=EA,MATERIAL=S", str(thickness), "*BOUNDARY"]

    def node(self, i, j):
        return 1 + i * len(self.heights) + j

    def hold(self, bottom, top, first_on_cuts):
        for i in range(len(self.angles)):
            self.lines += [f"{self.node(i, 0)},{bottom}", f"{self.node(i, self.top)},{top}"]
        for i in (0, len(self.angles) - 1):
            for j in range(first_on_cuts, self.top):
                self.lines += [f"{self.node(i, j)},2,2", f"{self.node(i, j)},6,6"]

    def factor(self, name, steps):
        with open(f"{name}.inp", "w") as deck:
            deck.write("\n".join(self.lines + steps + ["*END STEP"]) + "\n")
        subprocess.run(["ccx", name], check=True, stdout=subprocess.DEVNULL)
        with open(f"{name}.dat") as printed:
            return float(re.search(r"^ +1 +(\S+)$", printed.read(), re.M)[1])


def with_middles(bounds):
    return [x for a, b in zip(bounds, bounds[1:]) for x in (a, (a + b) / 2)] + [bounds[-1]]


def graded(start, count, linear):
    return [start + (180 - start) * (linear * i / count + (1 - linear) * (i / count) ** 2) for i in range(count + 1)]


def wind(shell, peak):
    def mean(a, b):
        return WIND[0] + sum(c * (math.sin(n * b) - math.sin(n * a)) / n for n, c in enumerate(WIND) if n) / (b - a)

    return ["*DLOAD"] + [f"{e + 1},P,{-peak * mean(*arc):.6f}" for e, arc in enumerate(shell.arcs)]


BUCKLE = ["*BUCKLE", "2,1e-4"]

degrees = [1.25 * i for i in range(28)] + graded(35, 26, 0.35)
tank = HalfCylinder(20, 0.01, 2.1e11, degrees, [0, 0.4, 1.5, 3.2, 5, 6.8, 8.5, 9.6, 10])
tank.hold("1,3", "1,2", 1)
linear = 2500 * tank.factor("linear", ["*STEP"] + BUCKLE + wind(tank, 2500))
preload = ["*STEP,NLGEOM", "*STATIC", "1,1"] + wind(tank, 2800) + ["*END STEP"]
deflected = 2800 + 200 * tank.factor("deflected", preload + ["*STEP,PERTURBATION"] + BUCKLE + wind(tank, 200))
print(f"tank in wind: {linear:.1f} from the linear state, {deflected:.1f} from the deflected one")

tube = HalfCylinder(100, 1, 2e5, [4 * i for i in range(12)] + graded(48, 12, 0.4), [300 * j / 44 for j in range(45)])
tube.hold("3,5", "1,2", 0)
forces = [0.0] * len(tube.angles)
for i in range(0, len(tube.angles) - 1, 2):
    for k, share in enumerate((1 / 6, 2 / 3, 1 / 6)):
        forces[i + k] -= 1000 * math.cos(tube.angles[i + k]) * share * 100 * (tube.angles[i + 2] - tube.angles[i])
loads = ["*CLOAD"] + [f"{tube.node(i, tube.top)},3,{force:.6f}" for i, force in enumerate(forces)]
print(f"cylinder in bending: {1000 * tube.factor('bending', ['*STEP'] + BUCKLE + loads):.1f}")
