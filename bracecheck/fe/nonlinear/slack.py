"""A member that buckles within the slack of its braces moves across it, and is then held."""

import numpy as np
from scipy import sparse

from bracecheck.fe.factor import Factor
from bracecheck.fe.nonlinear.equilibrium import Equilibrium, State

# A correction of more than this many slacks is a collapse, and no settling.
_FARTHEST = 5.0


def taken_up(equilibrium: Equilibrium, state: State) -> State | None:
    """Goes downhill at a constant load, from one contact to the next. None if the braces cannot stop it."""
    loose = [(brace, rows) for brace, rows in equilibrium.nonlinear_springs if brace.slack]
    if not loose:
        return None
    rows = sparse.vstack([own for _, own in loose], format="csr")
    slacks, roots = np.array([(b.slack, b.stiffness**0.5) for b, own in loose for _ in range(own.shape[0])]).T
    free_rows = rows @ equilibrium.basis
    for _ in range(20 + 6 * len(slacks)):
        response, moved = equilibrium.respond(state), rows @ state.displacements
        forces, gaps = equilibrium.reduce @ response.unbalanced, np.flatnonzero(np.abs(moved) < slacks)
        tangent = response.tangent()
        solver = equilibrium.pattern.solver(tangent)
        if solver.is_definite:
            step, most = solver.solve(forces), 1.0
            if np.abs(step).max() < 1e-5 * slacks.max():
                return state
        else:
            springs = sparse.diags(roots[gaps]) @ free_rows[gaps]
            held = Factor(equilibrium.pattern.matrix(tangent) + springs.T @ springs)
            if held.negatives or not len(gaps):
                return None
            shapes = held.solve(springs.T.toarray())
            step, most = shapes @ np.linalg.eigh(springs @ shapes)[1][:, -1], np.inf
            step *= np.copysign(1.0, step @ forces)
        rates = free_rows[gaps] @ step
        room = slacks[gaps] * (1 + 1e-6) - np.sign(rates) * moved[gaps]
        step *= (room / np.abs(rates).clip(min=1e-100)).min(initial=most)
        if np.abs(step).max() > _FARTHEST * slacks.max():
            return None
        state = equilibrium.moved(state, step, state.factor)
    return None
