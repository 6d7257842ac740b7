"""Settings shared by the tests and the docstring examples."""

import os

import networkx as nx
import numpy as np
import pytest
from hypothesis import settings

import nx_hydra

os.environ["MPLBACKEND"] = "Agg"
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _docstring_names(doctest_namespace):
    doctest_namespace.update(nx=nx, np=np, nx_hydra=nx_hydra)
