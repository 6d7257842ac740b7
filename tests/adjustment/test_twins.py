import numpy as np
import plain
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.adjustment import twins


@given(st.integers(2, 30), st.integers(1, 4), plain.seeds)
def test_coincident_points_part_within_their_radius_and_no_other_moves(count, dim, seed):
    others = np.linspace(0.1, 0.8, 5)[:, None] * np.ones(dim) / np.sqrt(dim)
    place = -abs(plain.ball(1, dim, 4, seed))
    before = np.vstack([place.repeat(count, axis=0), others])
    fixed = np.arange(len(before)) == 1
    after = twins.separate(before, np.full(len(before), 0.4), 0.5, fixed)
    assert np.array_equal(after[count:], others)
    assert np.array_equal(after[1], place[0])
    apart = plain.distances(after[:count])
    assert apart[1].max() <= 0.2
    free = np.delete(np.delete(apart, 1, axis=0), 1, axis=1)
    assert (free + np.eye(count - 1)).min() > 0.2 / count


def test_points_of_two_components_of_a_batch_are_no_twins():
    batch = np.array([[(0, 0), (0.5, 0)], [(0.5, 0), (0.7, 0)]], float)
    assert np.array_equal(twins.separate(batch, np.ones((2, 2)), 0.5), batch)
