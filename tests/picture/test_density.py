import networkx as nx
import numpy as np
import plain

from nx_hydra.picture.density import equalise_density


def lattice(columns, rows, spacing):
    G = nx.grid_2d_graph(columns, rows)
    return G, spacing * (np.array(G) - [(columns - 1) / 2, (rows - 1) / 2]) @ [1, 1j]


def test_a_narrow_strip_grows_wider_without_crossing():
    G, before = lattice(120, 3, 0.01)
    after = equalise_density(before, 0.04, None)
    assert np.ptp(after.imag) > 3 * np.ptp(before.imag)
    assert np.isclose(abs(after).max(), abs(before).max())
    assert (
        plain.count_crossings(G, {node: (z.real, z.imag) for node, z in zip(G, after, strict=True)})
        == 0
    )


def test_points_that_have_space_stay_where_they_are():
    before = lattice(10, 10, 0.1)[1]
    assert np.array_equal(equalise_density(before, 0.08, None), before)
