"""Each recipe runs by itself, and gives what its page promises."""

import pickle
from pathlib import Path

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from code_blocks import run_code_of
from sklearn.metrics import adjusted_rand_score

import nx_hydra as nh

PAGE = (Path(__file__).parents[1] / "docs/recipes.md").read_text(encoding="utf-8")
SECTIONS = dict(section.split("\n", 1) for section in PAGE.split("\n## ")[1:])


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Return a function that runs one section, and returns its variables."""
    monkeypatch.chdir(tmp_path)
    yield lambda title: run_code_of(SECTIONS[title])
    plt.close("all")


def test_new_samples_land_among_their_own_kind_and_move_no_known_one(run):
    found = run("From a matrix of features")
    digits, count = found["digits"], len(found["known"])
    for before, after in (
        (found["picture"], found["next_picture"]),
        (found["coordinates"].pos, found["extended"].pos),
    ):
        points = np.array([after[node] for node in range(len(digits))])
        assert (points[:count] == [before[node] for node in range(count)]).all()
        nearest = nh.hyperbolic_distance(points[count:, None], points[:count]).argmin(axis=1)
        assert np.mean(digits[nearest] == digits[count:]) > 0.85
    assert found["extended"].curvature == pytest.approx(found["coordinates"].curvature)


def test_each_embedding_of_a_hierarchy_answers_its_question(run):
    found = run("Embedding a hierarchy")
    assert list(found["links"].nearest("While", 1)) == ["stmt"]
    assert nh.quality(found["G"], found["links"]).mean_average_precision > 0.9
    assert round(found["paths"].distance("And", "While")) == 4


def test_coordinates_that_are_handed_on_keep_their_clusters_and_distances(run):
    found = run("Handing coordinates on")
    G, result = found["G"], found["result"]
    blocks = [G.nodes[node]["block"] for node in result.nodes]
    for clustering in found["by_distances"], found["by_vectors"]:
        assert adjusted_rand_score(blocks, clustering.labels_) > 0.9

    saved = pickle.loads(Path("embedding.pickle").read_bytes())
    assert saved.distance(0, 299) == result.distance(0, 299)

    # This is the distance in a ball of radius 1 / sqrt(c), as learning libraries define it.
    c, x, y = found["curvature"], found["ball_points"][0], found["ball_points"][1:]
    ratio = c * ((x - y) ** 2).sum(axis=1) / (1 - c * x @ x) / (1 - c * (y**2).sum(axis=1))
    assert np.arccosh(1 + 2 * ratio) / np.sqrt(c) == pytest.approx(found["distances"][0, 1:], 1e-3)

    assert nh.hyperbolic_distance(found["restored"], found["links"].poincare).max() < 0.1


def test_a_phylogeny_has_its_lengths_and_every_tip_is_named(run):
    found = run("A phylogeny")
    G, tree = found["G"], found["tree"]
    assert nx.is_tree(G)
    assert G.size("weight") == tree.total_branch_length()
    assert set(found["names"].values()) <= {text.get_text() for text in found["left"].texts}


def test_the_true_angles_and_radii_of_a_hyperbolic_random_graph_are_found(run):
    found = run("A hyperbolic random graph")
    angles, radii = found["angles"][found["nodes"]], found["radii"][found["nodes"]]
    turns = [np.exp(1j * (found["found_angles"] + sign * angles)).mean() for sign in (1, -1)]
    assert max(map(abs, turns)) > 0.95
    assert np.corrcoef(radii, found["found_radii"])[0, 1] > 0.6
