"""Figures of the ball."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from mpl_toolkits.mplot3d.proj3d import proj_transform

import nx_hydra

G = nx.karate_club_graph()
POS = nx_hydra.hyperbolic_layout(G, dim=3)


@pytest.fixture
def ax():
    yield plt.figure().add_subplot(projection="3d")
    plt.close("all")


def pixels(ax, point):
    return ax.transData.transform(proj_transform(*point, ax.get_proj())[:2])


def test_edges_are_geodesics(ax):
    p, q = np.array([0.8, 0, 0.3]), np.array([-0.1, 0.7, -0.5])
    nx_hydra.draw(nx.path_graph(2), {0: p, 1: q}, ax=ax, disc=False).figure.canvas.draw()
    corners = ax.transData.transform(ax.collections[0].get_segments()[0])
    wanted = [pixels(ax, point) for point in nx_hydra.geodesic(p, q, len(corners))]
    assert len(corners) > 4
    assert corners == pytest.approx(np.array(wanted), abs=1e-6)


def test_labels_follow_their_nodes_when_the_ball_turns(ax):
    nx_hydra.draw(G, POS, ax=ax, with_labels=True)
    ax.view_init(elev=-20, azim=75)
    ax.figure.canvas.draw()
    assert len(ax.texts) == len(G)
    for text in ax.texts:
        middle = text.get_window_extent().get_points().mean(axis=0)
        assert middle == pytest.approx(pixels(ax, POS[int(text.get_text())]), abs=1.5)


def test_automatic_labels_keep_clear_of_each_other(ax):
    ax.view_init(elev=50, azim=10)
    nx_hydra.draw(nx.les_miserables_graph(), dim=3, ax=ax, with_labels="auto").figure.canvas.draw()
    boxes = [text.get_bbox_patch().get_window_extent().padded(-1.5) for text in ax.texts]
    assert len(boxes) > 20
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_nodes_behind_are_paler(ax):
    ax.view_init(elev=0, azim=0)
    pos = {0: (0.8, 0.5, 0), 1: (-0.8, -0.5, 0)}
    nx_hydra.draw(nx.path_graph(2), pos, ax=ax, node_color=["red", "blue"], alpha=0.9)
    ax.figure.canvas.draw()
    behind, in_front = sorted(ax.collections[-1].get_facecolor().tolist())
    assert behind[:3] == [0, 0, 1]
    assert behind[3] < 0.8 * in_front[3]


@pytest.mark.parametrize("size", [(8, 4), (5, 5), (4, 7)])
def test_the_ball_and_its_legend_share_the_figure(size, ax):
    ax.figure.set_size_inches(size)
    nx_hydra.draw(G, POS, ax=ax, node_color="club").figure.canvas.draw()
    middle, legend = pixels(ax, (0, 0, 0)), ax.get_legend().get_window_extent()
    radius = np.linalg.norm([pixels(ax, axis)[0] - middle[0] for axis in np.eye(3)])
    assert np.linalg.norm(np.clip(middle, *legend.get_points()) - middle) > radius
    assert radius > 0.25 * min(ax.figure.bbox.size)
    for corner in middle - radius, middle + radius, *legend.get_points():
        assert ax.figure.bbox.contains(*corner)


@pytest.mark.parametrize("model", ["poincare", "klein", "native"])
def test_arrows_loops_and_parallel_edges_are_drawn(model, ax):
    H = nx.MultiDiGraph([(0, 1), (1, 0), (1, 2), (2, 2)])
    nx_hydra.draw(H, dim=3, ax=ax, model=model, disc=False, edge_labels={(1, 2, 0): "x"})
    ax.figure.canvas.draw()
    lines, heads, _ = ax.collections
    there, back, _, loop = lines.get_segments()
    assert not np.allclose(there, back[::-1], atol=1e-4)
    assert np.ptp(loop, axis=0).max() > 0
    assert len(heads.get_paths()) == 2 * 4


def test_pyplot_gets_axes_that_suit_the_points(ax):
    figure, (left, right) = plt.subplots(1, 2)
    ball = nx_hydra.draw(G, POS)
    assert figure.axes == [left, ball]
    assert ball.name == "3d"
    assert ball.get_subplotspec() == right.get_subplotspec()
    assert nx_hydra.draw(G).figure is not figure
    with pytest.raises(ValueError, match="with projection='3d'"):
        nx_hydra.draw(G, POS, ax=left)
    with pytest.raises(ValueError, match="without projection='3d'"):
        nx_hydra.draw(G, ax=ax)


@pytest.mark.parametrize("options", [{"pos": POS}, {"dim": 3}], ids=["pos", "dim"])
def test_the_explorer_says_that_it_is_flat(options):
    with pytest.raises(ValueError, match="flat"):
        nx_hydra.explore(G, **options)
