import networkx as nx
import numpy as np
import pandas as pd
import plain
import polars as pl
import pytest

import nx_hydra as nh

G = nx.florentine_families_graph()
POS = nh.hyperbolic_layout(G)
FRAME = pd.DataFrame.from_dict(POS, orient="index", columns=["x", "y"])
SHUFFLED = FRAME.sample(frac=1, random_state=0)


@pytest.mark.parametrize(
    "pos",
    [
        SHUFFLED,
        SHUFFLED.T,
        FRAME.reset_index(drop=True),
        pd.Series(POS)[::-1],
        pl.DataFrame(SHUFFLED.reset_index().to_dict("list")),
    ],
    ids=["index", "columns", "no labels", "series", "polars"],
)
def test_positions_are_read_by_their_labels(pos):
    assert nh.stress(G, pos) == pytest.approx(plain.stress(plain.paths(G), plain.points(POS)))
    assert np.array_equal(plain.points(nh.hydra_plus_layout(G, pos=pos, fixed=G)), FRAME)


def test_a_frame_is_recentred_on_a_label():
    assert not nh.recenter(SHUFFLED, "Medici")[SHUFFLED.index.get_loc("Medici")].any()


def test_an_empty_cell_of_dist_is_a_missing_pair():
    dist = pd.DataFrame({"a": {"b": 1}, "c": {"b": 2}, "d": {"d": 0}})
    result = nh.embed("abcd", dist=dist)
    assert [result.distance("a", "c"), result.distance("a", "d")] == pytest.approx([3, np.inf])


def test_a_dist_for_other_nodes_is_refused():
    with pytest.raises(ValueError, match="dist names no pair"):
        nh.embed(range(2), dist={"0": {"1": 1}})


def test_a_frame_without_an_index_is_labelled_by_its_columns():
    D = pl.DataFrame({"x": [0, 3, 4], "y": [3, 0, 5], "z": [4, 5, 0]})
    assert nh.hydra(D).distance("y", "z") == pytest.approx(5)
    assert nh.embed("zyx", dist=D).distance("y", "z") == pytest.approx(5)
