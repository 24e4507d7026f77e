"""The bracing truss against a direct-stiffness solution that shares no code with it."""

from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx
from support import analyse, sample, value

from bracecheck.methods.bracing_truss import BracingTruss

X, WIDTH = [0.0, 2.0, 5.5, 8.0, 12.0, 15.0], 5.0
CHORD, POST, DIAGONAL = 9e5, 4e5, 7e4
LOADS = [[3, 8, 5, 9, 4, 2], [-3, -8, -5, -9, -4, -2], [-6, 9, -14, 2, 11, -5]]


def stiffness_solution(points, bars, loads, held):
    """Bar forces, compression positive, and the movements of the points."""
    K, rows = np.zeros((2 * len(points),) * 2), []
    for start, end, EA in bars:
        along = np.subtract(points[end], points[start])
        length, row = np.hypot(*along), np.zeros(len(K))
        row[2 * start : 2 * start + 2], row[2 * end : 2 * end + 2] = -along / length, along / length
        K += EA / length * np.outer(row, row)
        rows.append(-EA / length * row)
    free = [dof for dof in range(len(K)) if dof not in held]
    f, u = np.zeros(len(K)), np.zeros(len(K))
    for point, load in loads.items():
        f[2 * point + 1] = load
    u[free] = np.linalg.solve(K[np.ix_(free, free)], f[free])
    return np.array(rows) @ u, u


def ladder(x, width, chord, post):
    """Points 0 to n - 1 are the loaded chord, and the next n the held one."""
    n = len(x)
    points = [(at, y) for y in (0.0, width) for at in x]
    bars = [(i, n + i, post) for i in range(n)]
    bars += [(side + i, side + i + 1, chord) for side in (0, n) for i in range(n - 1)]
    return points, bars, (2 * n, 2 * n + 1, 4 * n - 1)


def braced(x, width, falling, loads, EA=(CHORD, POST, DIAGONAL)):
    n = len(x)
    points, bars, held = ladder(x, width, *EA[:2])
    bars += [(i, n + i + 1, EA[2]) if falls else (n + i, i + 1, EA[2]) for i, falls in enumerate(falling)]
    forces, u = stiffness_solution(points, bars, dict(enumerate(loads)), held)
    return (*np.split(forces, [n, 2 * n - 1, 3 * n - 2]), u[1 : 2 * n : 2])


def assert_same(state, expected):
    found = (state.posts, state.loaded_chord, state.held_chord, state.diagonals, state.deflections)
    for ours, theirs in zip(found, expected, strict=True):
        assert ours == approx(list(theirs), abs=1e-9)


@pytest.mark.parametrize("loads", LOADS)
@pytest.mark.parametrize(("pattern", "falling"), [("pratt", [1, 1, 1, 0, 0]), ("warren", [1, 0, 1, 0, 1])])
def test_single_diagonals(pattern, falling, loads):
    state = BracingTruss(X, range(6), WIDTH, pattern, CHORD, POST, DIAGONAL).solve(loads)
    assert_same(state, braced(X, WIDTH, falling, loads))


@pytest.mark.parametrize("loads", LOADS)
def test_crossed_diagonals_are_the_one_layout_with_none_compressed(loads):
    layouts = (braced(X, WIDTH, falling, loads) for falling in product((0, 1), repeat=5))
    (expected,) = [solution for solution in layouts if max(solution[3]) < 0]
    assert_same(BracingTruss(X, range(6), WIDTH, "crossed", CHORD, POST, DIAGONAL).solve(loads), expected)


def test_loads_inside_a_panel_go_to_its_nodes():
    state = BracingTruss([0, 1, 4, 6, 8], [0, 2, 4], WIDTH, "pratt", CHORD, POST, DIAGONAL).solve(
        [1, 8, 2, 6, 0]
    )
    assert_same(state, braced([0, 4, 8], WIDTH, [1, 0], [7, 7, 3]))


@pytest.mark.parametrize("load", [6.0, -6.0])
def test_a_purlin_tied_at_the_crossing(load):
    points, bars, held = ladder([0, 6, 12], WIDTH, CHORD, POST)
    # The crossing in the first panel is a joint; the half diagonal that would be compressed is left out.
    halves = [(0, 6), (4, 6), (1, 6)] if load > 0 else [(4, 6), (0, 6), (3, 6)]
    bars += [(*ends, DIAGONAL) for ends in [*halves, (4, 2)]]
    forces, _ = stiffness_solution([*points, (3, WIDTH / 2)], bars, {1: 20.0, 6: load}, held)
    assert max(forces[7:]) < 0
    state = BracingTruss([0, 3, 6, 9, 12], [0, 2, 4], WIDTH, "crossed").solve_tied([0, load, 20, 0, 0])
    assert state.posts + state.loaded_chord + state.held_chord == approx(list(forces[:7]), abs=1e-9)
    assert state.diagonals == approx([forces[7], forces[10]])


@pytest.mark.parametrize("diameter", [12, 24])
def test_the_deflection_is_where_the_codes_iteration_ends(diameter):
    result = analyse(sample("roof/hall"), {"bracing.diagonals": f"round {diameter}"})
    x, widths = np.linspace(0, 24, 9), np.array([1.5, *[3] * 7, 1.5])
    EA = 210e6 * np.array([53.83e-4, 25.34e-4, np.pi * (diameter / 2000) ** 2])
    deflection = 0.0
    for _ in range(40):
        q = 8 * 5 * (720 / 2.2) * (0.6**0.5 * 0.048 + deflection) / 24**2
        loads = (q + 2.5) * widths - q * 12 * np.isin(x, (0, 24))
        *_, diagonals, moved = braced(x, 6.0, [a < 12 for a, _ in pairwise(x)], loads, EA)
        deflection = max(moved)
    assert value(result, "ec3.deflection") == approx(deflection, rel=1e-3)
    assert value(result, "ec3.diagonal_forces") == approx(list(-diagonals), rel=1e-3)
