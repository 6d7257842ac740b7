"""Redraw the paper's figures of stress and time, at curvature 1, and fit the growth exponents."""

from pathlib import Path

import numpy as np
from harness import arguments, header, networks, row, seconds, timed
from matplotlib.figure import Figure

import nx_hydra

# Both descents run ten times tighter than the default, so that random starts have converged.
DESCENT = {"method": "hydra+", "threshold": 1e-5}
METHODS = {
    "hydra": {"equiangular": 0},
    "hydra-equi": {"equiangular": 0.5},
    "hydra+": {"equiangular": 0.5, **DESCENT},
}
RANDOM = "HyPy/Rigel"
NAMES = [*METHODS, RANDOM]


def measure(G):
    """Return the seconds and the stress of each method's runs, and the stress of CE-LE."""
    times, stresses = {RANDOM: []}, {RANDOM: []}
    for method, options in METHODS.items():
        times[method] = [seconds(nx_hydra.embed, G, curvature=1, **options)]
        stresses[method] = [nx_hydra.embed(G, curvature=1, **options).stress]
    for seed in range(100 if len(G) <= 1000 else 3):
        elapsed, result = timed(nx_hydra.embed, G, curvature=1, pos="random", seed=seed, **DESCENT)
        times[RANDOM].append(elapsed)
        stresses[RANDOM].append(result.stress)
    stresses["CE-LE"] = [nx_hydra.stress(G, nx_hydra.coalescent_layout(G), curvature=1)]
    return times, stresses


def summary(runs, method):
    """Return the mean on each network, and how far the 5% and 95% quantiles lie from it."""
    means = np.array([np.mean(run[method]) for run in runs])
    return means, np.abs(
        np.array([np.quantile(run[method], [0.05, 0.95]) for run in runs]).T - means
    )


def stress_figure(ax, names, stresses):
    reference = summary(stresses, RANDOM)[0]
    for k, method in enumerate(NAMES):
        means, spread = summary(stresses, method)
        bars = spread / reference if method == RANDOM else None
        ax.bar(
            np.arange(len(names)) + 0.2 * k - 0.3, means / reference, 0.2, yerr=bars, label=method
        )
    ax.axhline(1, color="grey", linewidth=0.6)
    ax.set(xticks=range(len(names)), xticklabels=names, ylabel=f"stress over the mean of {RANDOM}")
    ax.legend(ncols=4, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False)


def time_figure(ax, sizes, times):
    """Plot the times, and return each exponent, fitted without the smallest network."""
    exponents = {}
    for k, method in enumerate(NAMES):
        means, spread = summary(times, method)
        ax.errorbar(sizes, means, spread, fmt="o", color=f"C{k}")
        if len(sizes) > 2:
            exponents[method], offset = np.polyfit(np.log(sizes[1:]), np.log(means[1:]), 1)
            ax.plot(sizes[1:], np.exp(offset) * sizes[1:] ** exponents[method], f"C{k}:")
    ax.set(xscale="log", yscale="log", xlabel="nodes", ylabel="seconds")
    return exponents


def main():
    parser = arguments(__doc__)
    parser.add_argument("--figure", type=Path, default=Path("paper.png"))
    args = parser.parse_args()
    names, graphs = zip(*sorted(networks(args), key=lambda item: len(item[1])), strict=True)
    sizes, (times, stresses) = (
        np.array(list(map(len, graphs))),
        zip(*map(measure, graphs), strict=True),
    )

    header("stress", *NAMES, "5% to 95%", "CE-LE", f"CE-LE over {RANDOM}")
    for name, run in zip(names, stresses, strict=True):
        span = " to ".join(f"{q:,.{int(q < 100)}f}" for q in np.quantile(run[RANDOM], [0.05, 0.95]))
        means = [np.mean(run[method]) for method in (*NAMES, "CE-LE")]
        row(name, *means[:-1], span, means[-1], means[-1] / means[-2])
    header("seconds", *NAMES)
    for name, run in zip(names, times, strict=True):
        row(name, *(np.mean(run[method]) for method in NAMES))

    figure = Figure(figsize=(12, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    stress_figure(left, names, stresses)
    if exponents := time_figure(right, sizes, times):
        row("exponent", *exponents.values())
    if len(sizes) > 3:
        slopes = (
            np.polyfit(np.log(sizes[-3:]), np.log(summary(times, m)[0][-3:]), 1)[0] for m in NAMES
        )
        row("exponent, largest three", *slopes)
    figure.savefig(args.figure, dpi=100)


if __name__ == "__main__":
    main()
