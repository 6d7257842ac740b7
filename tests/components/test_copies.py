"""Equal components get equal shapes, and those that only look equal do not."""

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

import nx_hydra as nh


def distances(result, nodes):
    return [result.distance(u, v) for u in nodes for v in nodes]


@pytest.mark.parametrize("method", ["hydra", "hydra+"])
def test_each_of_a_few_components_is_embedded_as_it_would_be_alone(method):
    parts = [nx.wheel_graph(7) for _ in range(4)] + [nx.cycle_graph(7)]
    nx.set_edge_attributes(parts[1], 4, "weight")
    parts[2].edges[1, 2]["weight"] = 0.3
    whole = nh.embed(nx.disjoint_union_all(parts), method=method)
    for k, part in enumerate(parts):
        alone = distances(nh.embed(part, method=method), range(7))
        assert np.allclose(distances(whole, range(7 * k, 7 * k + 7)), alone, atol=1e-6)


@pytest.mark.parametrize("layout", [nh.hyperbolic_layout, nh.hydra_plus_layout])
def test_copies_look_alike_but_for_the_one_with_the_root(layout):
    pos = layout(nx.disjoint_union_all([nx.lollipop_graph(4, 3)] * 3), root=13)
    first, rooted, last = np.reshape(list(pos.values()), (3, 7, 2))
    assert np.allclose(pdist(first), pdist(last))
    assert np.allclose(rooted[-1], 0)
    assert not np.allclose(pdist(first) / pdist(first)[0], pdist(rooted) / pdist(rooted)[0])
