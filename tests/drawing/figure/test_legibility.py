"""A figure shows all that it seems to, and explains itself: edges, keys and labels."""

import io
import itertools

import networkx as nx
import numpy as np
import plain
import pytest
from hypothesis import given
from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.path import Path
from matplotlib.text import Text

import nx_hydra as nh
from nx_hydra.drawing.figure import density
from nx_hydra.drawing.figure.labels.boxes import Boxes
from nx_hydra.drawing.figure.labels.placement import Dots, Places, choose_places

KARATE = nx.karate_club_graph()
nx.set_node_attributes(KARATE, dict(KARATE.degree), "friends")


def drawn(G, *pos, size=(6, 6), facecolor="white", **options):
    figure = Figure(size, facecolor=facecolor)
    ax = nh.draw(G, *pos, ax=FigureCanvasAgg(figure).figure.add_subplot(), **options)
    figure.canvas.draw()
    return ax


def keys(ax):
    return {key.get_title().get_text(): key for key in ax.findobj(Legend)}


def test_a_dense_graph_is_whole_and_grey_and_its_lone_edge_shows():
    G = nx.complete_graph(200)
    pos = nx.circular_layout(G, 0.3) | {"a": (-0.6, 0.7), "b": (0.6, 0.7)}
    G.add_edge("a", "b")
    ax = drawn(G, pos)
    opacities = ax.collections[0].get_edgecolors()[:, 3]
    assert len(opacities) == G.size()
    assert opacities[-1] > 10 * np.median(opacities)
    x, y = ax.transData.transform((0.1, 0.05)).astype(int)
    assert 80 < np.asarray(ax.figure.canvas.buffer_rgba())[-y, x, 0] < 220


@pytest.mark.parametrize("option", ["width", "edge_color"])
def test_beyond_the_limit_the_heaviest_edges_stay_and_a_caption_says_so(monkeypatch, option):
    monkeypatch.setattr(density, "MAX_EDGES", 1000)
    G = nx.complete_graph(60)
    loads = np.random.default_rng(0).permutation(G.size())
    nx.set_edge_attributes(G, dict(zip(G.edges, loads, strict=True)), "load")
    pos = nx.circular_layout(G, 0.9)
    ax = drawn(G, pos, legend=False, **{option: "load"})
    ends = [line[[0, -1]] for line in ax.collections[0].get_segments()]
    assert np.allclose(
        ends, [(pos[u], pos[v]) for u, v, load in G.edges(data="load") if load >= 770]
    )
    assert list(keys(ax)) == ["The heaviest 1,000\nof 1,770 edges"]
    assert not keys(drawn(G, pos, edges_per_node=2))


def test_a_key_shows_sizes_and_widths_as_they_are_drawn():
    ax = drawn(KARATE, node_size="friends", width="weight", node_color="club", weight=None)
    lines, nodes = ax.collections
    assert ax.get_legend() is keys(ax)["club"]
    for name, values, sizes, size_of in [
        ("friends", KARATE.degree, nodes.get_sizes(), lambda mark: mark.get_markersize() ** 2),
        ("weight", KARATE.edges(data="weight"), lines.get_linewidths(), lambda mark: mark.get_lw()),
    ]:
        line, key = np.polyfit([row[-1] for row in values], sizes, 1), keys(ax)[name]
        numbers = [float(text.get_text()) for text in key.get_texts()]
        assert len(numbers) > 1
        assert np.allclose(np.polyval(line, numbers), list(map(size_of, key.legend_handles)))


@pytest.mark.parametrize("size", [(3.4, 3.4), (8, 3), (4, 8)])
def test_keys_keep_off_the_disc_and_leave_it_most_of_the_room(size):
    ax = drawn(KARATE, size=size, facecolor="black", node_color="club", width="weight", weight=None)
    disc = ax.patches[0].get_window_extent()
    assert disc.width > 0.72 * 0.77 * min(ax.figure.bbox.size)  # the axes take 0.77 of a figure
    for key in keys(ax).values():
        box = key.get_window_extent()
        assert not box.overlaps(disc)
        assert ax.figure.bbox.contains(*box.min)
        assert ax.figure.bbox.contains(*box.max)
        assert min(to_rgb(key.get_title().get_color())) > 0.9


def test_an_attribute_may_belong_to_nothing_that_is_shown():
    style = {"edge_color": "weight", "width": "weight", "edge_labels": "weight", "edgelist": []}
    ax = drawn(KARATE, nodelist=[], node_color="club", node_size="friends", weight=None, **style)
    assert not keys(ax)
    assert len(ax.figure.axes) == 1


@pytest.mark.parametrize("G", [nx.les_miserables_graph(), nx.grid_2d_graph(9, 9)], ids=str)
def test_a_label_is_nearest_its_node_or_has_a_line_and_hides_none(G):
    G = nx.relabel_nodes(G, str)
    pos = nh.hyperbolic_layout(G, weight=None)
    ax = drawn(G, pos, with_labels="auto", node_size=30)
    points = ax.transData.transform([pos[node] for node in G])
    assert len(ax.texts) > len(G) / 3
    for text in ax.texts:
        apart = np.hypot(*(points - points.clip(*Text.get_window_extent(text).get_points())).T)
        assert apart.min() > 0
        assert text.arrow_patch or apart[list(G).index(text.get_text())] < apart.min() + 1.5


def outline(text):
    """Return the turned box of a text, a little shrunk, in pixels."""
    turn = text.get_rotation()
    middle = Text.get_window_extent(text).get_points().mean(axis=0) @ (1, 1j)
    text.set_rotation(0)
    half = Text.get_window_extent(text).size @ (0.48, 0.45j)
    text.set_rotation(turn)
    corners = np.array([half, half.conj(), -half, -half.conj(), half])
    corners = middle + corners * np.exp(1j * np.radians(turn))
    return Path(np.column_stack([corners.real, corners.imag]))


def assert_texts_are_clear(ax, pos):
    outlines = list(map(outline, ax.texts))
    assert not any(a.intersects_path(b) for a, b in itertools.combinations(outlines, 2))
    points = ax.transData.transform(list(pos.values()))
    assert not any(path.contains_points(points).any() for path in outlines)


@pytest.mark.parametrize("root", [None, 0])
@pytest.mark.parametrize("seed", range(2))
def test_every_tip_of_a_tree_is_named_in_order_with_a_line(seed, root):
    G = nx.barabasi_albert_graph(170, 1, seed=seed)
    pos = nh.hyperbolic_layout(G, root=root)
    names = {node: f"species {node}" for node in G if G.degree[node] == 1}
    ax = drawn(G, pos, size=(8, 8), labels=names, with_labels="auto")
    assert sorted(text.get_text() for text in ax.texts) == sorted(names.values())
    assert_texts_are_clear(ax, pos)
    texts = sorted(ax.texts, key=lambda text: np.arctan2(*text.xy[::-1]))
    places = np.array([complex(*text.get_position()) for text in texts])
    assert (abs(places) > 1).all()
    assert (np.angle(np.roll(places, -1) / places) % (2 * np.pi)).sum() == pytest.approx(2 * np.pi)
    for text in texts:
        assert np.allclose(text.xy, pos[int(text.get_text().split()[1])])
        line = text.arrow_patch.get_path().vertices
        assert np.hypot(*ax.transData.inverted().transform(line).T).max() < 1.3


def test_a_ring_that_leaves_tips_out_says_so():
    G = nx.balanced_tree(3, 6)
    ax = drawn(G, with_labels="auto")
    count = sum(G.degree[int(text.get_text())] == 1 for text in ax.texts)
    assert list(keys(ax)) == [f"{count} of 729\ntips named"]
    assert not keys(drawn(G, with_labels="auto", legend=False))


@pytest.mark.parametrize("G", [nx.davis_southern_women_graph(), nx.florentine_families_graph()])
def test_every_node_of_a_small_graph_is_named(G):
    pos = nh.hyperbolic_layout(G)
    ax = drawn(G, pos, size=(7, 7), with_labels="auto")
    assert {text.get_text() for text in ax.texts} == set(G)
    assert_texts_are_clear(ax, pos)


def test_the_labels_of_a_state_machine_keep_clear():
    G = nx.MultiDiGraph(["ab", "ba", "bc", "cb", "cc", "cd", "da", "bd", "ac", "ac", "de"])
    nx.set_edge_attributes(G, {edge: f"on event {k}" for k, edge in enumerate(G.edges)}, "event")
    # Labels keep clear only where there is room, so the positions are not left to the layout.
    pos = {"a": (-0.1, 0.55), "b": (-0.1, -0.55), "c": (-0.6, 0), "d": (0.4, 0), "e": (0.85, 0.1)}
    ax = drawn(G, pos, with_labels="auto", edge_labels="event")
    assert len(ax.texts) == len(G) + G.size()
    assert_texts_are_clear(ax, pos)


def test_edges_that_cross_in_their_middles_have_their_labels_apart():
    pos = {0: (-0.8, 0), 1: (0.8, 0), 2: (0, -0.8), 3: (0, 0.8), 4: (0.02, 0.02)}
    G = nx.Graph([(0, 1, {"name": "across"}), (2, 3, {"name": "upward"})])
    G.add_node(4)
    ax = drawn(G, pos, edge_labels="name")
    assert_texts_are_clear(ax, pos)
    assert ax.texts[0].get_position()[1] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("with_labels", [True, "auto"])
def test_long_labels_are_whole_and_stay_text(with_labels):
    G = nx.relabel_nodes(nx.cycle_graph(4), "a.rather.long.name.of.a.module{}".format)
    with rc_context({"svg.fonttype": "none"}):
        ax = drawn(G, nx.circular_layout(G, 0.95), with_labels=with_labels)
        assert len(ax.texts) == 4
        for text in ax.texts:
            assert all(ax.bbox.contains(*corner) for corner in text.get_window_extent().corners())
        ax.figure.savefig(file := io.StringIO(), format="svg")
    assert all(f">{node}</text>" in file.getvalue() for node in G)


def test_an_arrowhead_stops_at_the_outline():
    pos = {0: (-0.5, 0), 1: (0.5, 0)}
    ax = drawn(nx.DiGraph([(0, 1)]), pos, node_size=400, linewidths=8, edgecolors="black")
    assert ax.collections[1].get_paths()[0].vertices[:, 0].max() == pytest.approx(-14, abs=0.1)


@given(plain.seeds)
def test_boxes_meet_where_their_outlines_do(seed):
    rng = np.random.default_rng(seed)
    centres, halves = rng.uniform(0.1, [[[3]], [[1]]], (2, 2, 2)) @ (1, 1j)
    boxes = Boxes(centres, np.exp(1j * rng.uniform(0, 7, 2)), halves)
    corners = np.column_stack([halves, halves.conj(), -halves, -halves.conj(), halves])
    first, second = (
        Path(np.column_stack([ring.real, ring.imag]))
        for ring in centres[:, None] + boxes.axes[:, None] * corners
    )
    assert boxes[:1].overlaps(boxes[1:])[0, 0] == first.intersects_path(second)


def test_the_rough_count_of_dots_in_a_box_is_near_the_exact_one():
    rng = np.random.default_rng(0)
    points, centres = (rng.uniform(-100, 100, (n, 2)) @ [1, 1j] for n in (20_000, 30))
    dots = Dots(points, np.ones(len(points)), np.arange(len(points)))
    boxes = Boxes.level(np.append(0.8 * centres, 500), 20 + 8j)
    assert dots.count_roughly(boxes) == pytest.approx(dots.count_covered(boxes), rel=0.12)


def test_a_label_moves_to_let_in_one_that_has_no_other_place():
    def places(*centres):
        boxes = Boxes.level(np.array(centres, complex), 1 + 1j)
        return Places.without_lines(boxes, np.arange(len(centres)) / 10, np.ones(len(boxes), bool))

    chosen = choose_places(np.zeros(3), 0, 0, [places(0, 10), places(1), places(0.5)].__getitem__)
    assert {label: place.boxes.centres[0] for label, place in chosen.items()} == {0: 10, 1: 1}


def test_edge_labels_that_cannot_all_fit_lie_on_the_middles_of_their_edges():
    G = nx.complete_graph(30)
    pos = nx.circular_layout(G, 0.9)
    ax = drawn(G, pos, model="klein", edge_labels=dict.fromkeys(G.edges, "label"))
    ends = nh.to_klein(pos)
    middles = [(ends[u] + ends[v]) / 2 for u, v in G.edges]
    assert np.allclose([text.get_position() for text in ax.texts], middles)


@pytest.mark.parametrize("G", [nx.cycle_graph(3), nx.balanced_tree(2, 5), nx.cycle_graph(80)])
def test_edges_that_have_room_are_not_faded(G):
    G = G.copy()
    nx.set_edge_attributes(G, {edge: k / 7 for k, edge in enumerate(G.edges)}, "load")
    assert drawn(G, edge_color="load").collections[0].get_edgecolors()[:, 3].min() == 1
    assert np.median(drawn(G, width=3).collections[0].get_edgecolors()[:, 3]) >= 0.5


@pytest.mark.parametrize("draw", [nh.draw, nh.draw_geodesic_edges])
def test_a_wide_line_ends_where_its_arrowhead_is_wider(draw):
    ax = FigureCanvasAgg(Figure((6, 6))).figure.add_subplot()
    draw(nx.DiGraph([(0, 1)]), {0: (-0.3, 0), 1: (0.3, 0)}, ax=ax, width=8, node_size=400)
    ax.figure.canvas.draw()
    lines, heads = ax.collections[:2]
    end, node = ax.transData.transform([lines.get_segments()[0][-1], (0.3, 0)])[:, 0] * 0.72
    (base, half_width), (tip, _) = heads.get_paths()[0].vertices[:2]
    assert 4 / half_width < (end - node - tip) / (base - tip) < 1


@pytest.mark.parametrize("model", ["poincare", "klein", "native"])
@pytest.mark.parametrize("root", [None, 0])
def test_large_markers_get_room_in_the_disc(model, root):
    sizes = 60 * np.array([degree for _, degree in KARATE.degree])
    ax = drawn(KARATE, node_size=sizes, model=model, root=root, weight=None)
    points, radii = ax.transData.transform(ax.collections[1].get_offsets()), sizes**0.5 / 1.44
    apart = np.linalg.norm(points[:, None] - points, axis=2) - radii[:, None] - radii
    assert apart[np.triu_indices(len(sizes), 1)].min() > 0
    disc = ax.patches[0].get_window_extent()
    from_middle = np.linalg.norm(points - disc.get_points().mean(axis=0), axis=1)
    assert (from_middle + radii).max() < disc.width / 2 + 1 or model == "native"
    assert root is None or from_middle[root] < 1e-6


def test_markers_that_have_room_or_were_placed_by_the_user_stay():
    pos = nh.hyperbolic_layout(KARATE, weight=None)
    for ax in drawn(KARATE, node_size=50, weight=None), drawn(KARATE, pos, node_size=900):
        assert np.allclose(ax.collections[1].get_offsets(), list(pos.values()))
