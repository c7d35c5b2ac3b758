"""Times SciPy's L-BFGS-B on Example 2 or 4, on Twinwell's grid, until it is within 1e-8 of a given energy.

Usage: lbfgs.py EXAMPLE CELLS START ENERGY. Prints the seconds of the best of three runs.
"""
import sys
import time

import numpy as np
from scipy.optimize import minimize

example, cells = int(sys.argv[1]), int(sys.argv[2])
start, target = float(sys.argv[3]), float(sys.argv[4]) + 1e-8
x, dx = np.linspace(-1, 1, cells + 1, retstep=True)
weights = np.full(cells + 1, dx)
weights[[0, -1]] /= 2
profile = np.sin(2 * np.pi * x) / 6 + np.exp(x) / 2
free = slice(1, -1) if example == 2 else slice(None)


class Reached(Exception):
    pass


def energy_and_gradient(unknowns):
    u = np.zeros(cells + 1)
    u[free] = unknowns
    slope = np.diff(u) / dx
    excess = np.maximum(slope * slope - 1, 0)
    misfit, rate = (u * u - 1, 2 * u) if example == 2 else (u - profile, 1)
    energy = dx * (excess @ excess) + weights @ (misfit * misfit)
    if energy <= target:
        raise Reached
    stress = 4 * slope * excess
    gradient = 2 * weights * misfit * rate
    gradient[:-1] -= stress
    gradient[1:] += stress
    return energy, gradient[free]


def run():
    began = time.perf_counter()
    try:
        options = {"ftol": 0, "gtol": 0, "maxiter": 10**6, "maxfun": 10**6}
        minimize(energy_and_gradient, np.full(cells + 1, start)[free], jac=True, method="L-BFGS-B", options=options)
    except Reached:
        return time.perf_counter() - began
    sys.exit("L-BFGS-B stopped short of the energy.")


print(min(run() for _ in range(3)))
