import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import nx_hydra as nh

G = nx.barabasi_albert_graph(400, 2, seed=1)


def drawn(**options):
    ax = nh.draw(G, ax=Figure(figsize=(7, 7)).add_subplot(), **options)
    ax.figure.draw_without_rendering()
    return ax, next(c for c in ax.collections if len(c.get_offsets()) == len(G))


@pytest.mark.parametrize("count", [2, 8, 50])
def test_each_group_has_its_own_colour_and_its_name_outside_its_sector(count):
    ax, markers = drawn(groups={node: f"$team_{node % count}$" for node in G})
    points, colours = markers.get_offsets() @ [1, 1j], markers.get_facecolors()
    assert len(np.unique(colours, axis=0)) == count
    assert (colours[count:] == colours[:-count]).all()
    names = {text.get_text(): text for text in ax.texts}
    for k in range(count):
        text = names[f"$team_{k}$"]
        place, box = complex(*text.get_position()), text.get_window_extent()
        assert abs(place) > 1
        assert abs(np.angle(place / points[k::count].mean())) < 0.3
        assert ax.bbox.contains(*box.min)
        assert ax.bbox.contains(*box.max)
        assert not text.get_parse_math()


def test_sets_have_no_names_and_node_color_wins():
    ax, markers = drawn(groups=(set(range(k, 400, 3)) for k in range(3)), node_color="red")
    assert not ax.texts
    assert (markers.get_facecolors() == (1, 0, 0, 1)).all()
    wanted = nh.hyperbolic_layout(G, groups={node: node % 3 for node in G})
    assert np.allclose(markers.get_offsets(), list(wanted.values()))


def test_the_explorer_has_a_legend_of_the_groups():
    page = nh.explore(G, groups=[range(200), range(200, 400)])._repr_html_()
    assert "group 1" in page
    assert "group 2" in page


def test_a_dict_gives_the_groups_their_colours():
    groups = {node: "odd" if node % 2 else "even" for node in G}
    colours = drawn(groups=groups, cmap={"even": "red", "odd": "blue"})[1].get_facecolors()
    assert colours[:2].tolist() == [[1, 0, 0, 1], [0, 0, 1, 1]]


def test_of_many_groups_the_largest_are_named():
    ax, _ = drawn(groups={node: "large" if node < 40 else f"pair {node // 2}" for node in G})
    names = [text.get_text() for text in ax.texts]
    assert "large" in names
    assert 20 < len(names) <= 60


def test_long_names_leave_a_small_panel_most_of_its_disc():
    def radius(groups):
        ax = nh.draw(G, ax=Figure(figsize=(2.6, 2.6)).add_subplot(), groups=groups)
        ax.figure.draw_without_rendering()
        return np.ptp(ax.transData.transform([(0, 0), (1, 0)])[:, 0])

    named = {node: f"Department of Affairs {node % 4}" for node in G}
    assert radius(named) > 0.64 * radius([range(k, 400, 4) for k in range(4)])
