"""The search for the least value that is enough, on functions whose roots are known."""

import math

import pytest

from bracecheck.fe.search import least_enough

SHAPES = {
    "smooth": lambda x: 0.3 + 0.7 / math.sqrt(x),
    "level just beyond the root": lambda x: max(1 / x, 0.9999),
    "a jump": lambda x: 5.0 if x < 1 else 0.99,
    "a verdict alone": lambda x: math.inf if x < 1 else 0.0,
    "not a number below the root": lambda x: math.nan if x < 1 else 1 / x,
}


def search(shape, root, tolerance):
    tried = []

    def usage(value):
        tried.append(value)
        return SHAPES[shape](value / root)

    return least_enough(usage, 100.0, tolerance), tried


@pytest.mark.parametrize("tolerance", [1e-2, 1e-5])
@pytest.mark.parametrize("root", [0.013, 37.0, 100.0, 101.0, 4.2e6])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_answer_was_tried_and_is_on_the_safe_side_within_the_tolerance(shape, root, tolerance):
    found, tried = search(shape, root, tolerance)
    assert root <= found <= root * (1 + tolerance)
    assert found in tried
    assert len(set(tried)) == len(tried)


@pytest.mark.parametrize("root", [14.0, 37.0, 350.0])
def test_a_smooth_usage_takes_half_the_trials_of_bisection(root):
    assert len(search("smooth", root, 1e-5)[1]) <= len(search("a verdict alone", root, 1e-5)[1]) / 2


@pytest.mark.parametrize(("usage", "answer"), [(0.5, 0.0), (2.0, math.inf)])
def test_a_usage_that_never_crosses_one(usage, answer):
    assert least_enough(lambda value: usage, 100.0, 0.01) == answer
