"""Times scikit-image's two total-variation denoisers on an image of doubles.

Usage: denoise.py FILE SIDE WEIGHT CAP. The problem is to minimise the sum over pixels of |forward differences| +
WEIGHT (u - f)^2. Prints JSON: for each method the seconds that it took to come within 1e-5 of the least sum, or more
than CAP, and by what share it was then still too high. `settled` is when it stopped changing, right or wrong.

Each method has its own treatment of the edges. So its result is compared with the best one known, inside a frame of its
own pixels: the terms at the edges are then the same in both, whatever they are. That can only flatter it.
"""
import json
import sys
import time

import numpy as np
from skimage.restoration import denoise_tv_bregman, denoise_tv_chambolle

side, weight, cap = int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4])
image = np.fromfile(sys.argv[1]).reshape(side, side)
WITHIN = 1e-5
INSIDE = np.s_[2:-2, 2:-2]

# Chambolle's has |grad u| + (u - f)^2 / (2 weight), and Bregman's |grad u| + weight (u - f)^2 / 2.
METHODS = {
    "denoise_tv_chambolle": lambda count: denoise_tv_chambolle(image, 1 / (2 * weight), eps=0, max_num_iter=count),
    "denoise_tv_bregman": lambda count: denoise_tv_bregman(image, 2 * weight, eps=0, max_num_iter=count),
}


def gradient(u):
    return np.stack([np.diff(u, axis=0, append=u[-1:]), np.diff(u, axis=1, append=u[:, -1:])])


def energy(u):
    return np.hypot(*gradient(u)).sum() + weight * ((u - image) ** 2).sum()


def minimiser():
    """By accelerated projection on the dual, until the duality gap is a fifth of WITHIN."""
    def primal(p):
        return image + (np.diff(p[0], axis=0, prepend=0) + np.diff(p[1], axis=1, prepend=0)) / (2 * weight)

    p = ahead = np.zeros((2, side, side))
    for count in range(1, 100_000):
        moved = ahead + weight / 4 * gradient(primal(ahead))
        moved /= np.maximum(1, np.hypot(*moved))
        p, ahead = moved, moved + (count - 1) / (count + 2) * (moved - p)
        if count % 100 == 0:
            u = primal(p)
            if 1 - weight * (image**2 - u**2).sum() / energy(u) <= WITHIN / 5:
                return u
    raise RuntimeError("The reference did not converge.")


def attempt(denoise, count, best):
    began = time.perf_counter()
    u = denoise(count)
    seconds, reached = time.perf_counter() - began, energy(u)
    u[INSIDE] = best[INSIDE]
    return {"seconds": seconds, "energy": reached, "excess": reached / energy(u) - 1}


def race(denoise, best):
    """Doubles the iterations until they are enough, and then bisects, so that few are timed beyond the need."""
    few, many, settled = 0, 25, None
    run = attempt(denoise, many, best)
    while run["excess"] > WITHIN and run["seconds"] < cap:
        few, many, last = many, 2 * many, run
        run = attempt(denoise, many, best)
        if settled is None and abs(last["energy"] / run["energy"] - 1) <= WITHIN:
            settled = last["seconds"]
    while run["excess"] <= WITHIN and many - few > max(1, many / 12):
        middle = (few + many) // 2
        trial = attempt(denoise, middle, best)
        if trial["excess"] <= WITHIN:
            many, run = middle, trial
        else:
            few = middle
    return {"seconds": run["seconds"], "excess": run["excess"], "settled": settled}


reference = minimiser()
print(json.dumps({name: race(denoise, reference) for name, denoise in METHODS.items()}))
