"""Times scikit-image's two total-variation denoisers on an image of doubles.

Usage: denoise.py FILE SIDE WEIGHT CAP. Both minimise the sum over pixels of |forward differences| + WEIGHT (u - f)^2,
and are judged by that sum. Prints JSON: for each, the seconds to come within 1e-5 of the least sum, relative, and how
near it came if CAP seconds were not enough.
"""
import json
import sys
import time

import numpy as np
from skimage.restoration import denoise_tv_bregman, denoise_tv_chambolle

side, weight, cap = int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4])
image = np.fromfile(sys.argv[1]).reshape(side, side)

# Chambolle's has |grad u| + (u - f)^2 / (2 weight), and Bregman's |grad u| + weight (u - f)^2 / 2.
METHODS = {
    "denoise_tv_chambolle": lambda count: denoise_tv_chambolle(image, 1 / (2 * weight), eps=0, max_num_iter=count),
    "denoise_tv_bregman": lambda count: denoise_tv_bregman(image, 2 * weight, eps=0, max_num_iter=count),
}


def gradient(u):
    return np.stack([np.diff(u, axis=0, append=u[-1:]), np.diff(u, axis=1, append=u[:, -1:])])


def divergence(p):
    return np.diff(p[0], axis=0, prepend=0) + np.diff(p[1], axis=1, prepend=0)


def energy(u):
    return np.hypot(*gradient(u)).sum() + weight * ((u - image) ** 2).sum()


def least_energy():
    """By the accelerated primal-dual method. It is an upper bound, which favours the denoisers."""
    u, ahead, p, step, dual_step = image, image, np.zeros((2, side, side)), 2.0, 1 / 16
    for _ in range(2500):
        p += dual_step * gradient(ahead)
        p /= np.maximum(1, np.hypot(*p))
        new = (u + step * (divergence(p) + 2 * weight * image)) / (1 + 2 * step * weight)
        theta = 1 / np.sqrt(1 + 2 * step * weight)
        u, ahead, step, dual_step = new, new + theta * (new - u), step * theta, dual_step / theta
    return energy(u)


def race(denoise, least):
    count = 50
    while True:
        began = time.perf_counter()
        u = denoise(count)
        seconds = time.perf_counter() - began
        excess = energy(u) / least - 1
        if excess <= 1e-5 or seconds >= cap:
            return {"seconds": seconds, "excess": excess}
        count = min(2 * count if excess < 1e-4 else 8 * count, int(1.05 * count * cap / seconds) + 1)


least = least_energy()
print(json.dumps({name: race(denoise, least) for name, denoise in METHODS.items()}))
