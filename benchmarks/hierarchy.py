"""How well each method embeds a hierarchy, and what is left of that in less precise numbers."""

import numpy as np
from harness import arguments, header, networks, row, timed

import nx_hydra

# Each call's options, and the measure for which one would choose it.
CALLS = {
    "hydra": ({}, "distortion"),
    "hydra+": ({"method": "hydra+"}, "distortion"),
    "hydra+, dim=10": ({"method": "hydra+", "dim": 10}, "distortion"),
    "links": ({"method": "links"}, "mean_average_precision"),
    "links, dim=16": ({"method": "links", "dim": 16}, "mean_average_precision"),
    "routes": ({"method": "routes"}, "greedy_success"),
}
MEASURES = "mean_average_precision", "distortion", "greedy_success"


def clipped(points, margin):
    """Pull the points that are nearer to the rim than `margin` in to that distance."""
    radii = np.linalg.norm(points, axis=1, keepdims=True)
    return points * (1 - margin) / np.maximum(radii, 1 - margin)


def single(points):
    """Round to float32. Points that land on or beyond the rim are put back just inside it."""
    return clipped(points.astype(np.float32).astype(float), np.finfo(np.float32).epsneg)


def single_native(points):
    """Round the points of the native model to float32, and return to the ball in float64."""
    native = nx_hydra.to_native(points).astype(np.float32).astype(float)
    rho = np.linalg.norm(native, axis=1, keepdims=True)
    return native * np.tanh(rho / 2) / np.where(rho > 0, rho, 1)


FORMS = {
    "float32": single,
    "clipped at 1e-5": lambda points: clipped(points, 1e-5),
    "clipped at 4e-3": lambda points: clipped(points, 4e-3),
    "native float32": single_native,
}


def main():
    for name, G in networks(arguments(__doc__).parse_args(), largest=100_000):
        header(name, *MEASURES, "seconds")
        rounded = []
        for call, (options, measure) in CALLS.items():
            elapsed, result = timed(nx_hydra.embed, G, **options)
            points = result.poincare
            exact = nx_hydra.quality(G, points)
            row(call, *(getattr(exact, field) for field in MEASURES), elapsed)
            radius = np.linalg.norm(nx_hydra.to_native(points), axis=1).max()
            found = [exact, *(nx_hydra.quality(G, form(points)) for form in FORMS.values())]
            rounded.append([call, radius, measure, *(getattr(each, measure) for each in found)])
        header(name, "largest hyperbolic radius", "measure", "float64", *FORMS)
        for cells in rounded:
            row(*cells)


if __name__ == "__main__":
    main()
