import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nx_hydra.runtime.elementary import arcsinh, log1p, twice_sinh

TWINS = [(log1p, np.log1p), (arcsinh, np.arcsinh), (twice_sinh, lambda x: 2 * np.sinh(x))]


@pytest.mark.parametrize(("fast", "exact"), TWINS)
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@given(exponents=st.lists(st.floats(-12, 1), min_size=1, max_size=3), seed=plain.seeds)
def test_each_matrix_is_right_to_the_rounding_of_its_largest_entry(
    fast, exact, dtype, exponents, seed
):
    sizes = 10 ** np.array(exponents)[:, None, None]
    stack = (np.random.default_rng(seed).random((len(sizes), 5, 7)) * sizes).astype(dtype)
    expected = exact(stack.astype(float))
    errors = np.abs(fast(stack) - expected).max(axis=(1, 2))
    assert (errors <= 32 * np.finfo(dtype).eps * expected.max(axis=(1, 2))).all()
