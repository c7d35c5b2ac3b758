"""Times scikit-image's two total-variation denoisers on an image of doubles.

Usage: denoise.py FILE SIDE WEIGHT CAP. Both minimise the sum over pixels of |forward differences| + WEIGHT (u - f)^2,
each with its own treatment of the edges, so each is judged against its own limit: it has arrived when twice the
iterations change the sum by under 1e-5 of it. Prints JSON: for each the seconds, and that change, which is still
larger if a run of CAP seconds was not enough.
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


def energy(u):
    return np.hypot(*gradient(u)).sum() + weight * ((u - image) ** 2).sum()


def run(denoise, count):
    began = time.perf_counter()
    u = denoise(count)
    return time.perf_counter() - began, energy(u)


def race(denoise):
    count = 25
    seconds, reached = run(denoise, count)
    while True:
        count *= 2
        longer, lower = run(denoise, count)
        excess = abs(reached / lower - 1)
        if excess <= 1e-5 or seconds >= cap:
            return {"seconds": seconds, "excess": excess}
        seconds, reached = longer, lower


print(json.dumps({name: race(denoise) for name, denoise in METHODS.items()}))
