"""Where a limit point lies between a stable point of the path and one beyond it."""

from typing import NamedTuple

import numpy as np

_SHARES = np.linspace(0.1, 0.9, 41)
# A step aims this far towards the peak, since only a point before it counts.
_SHORT = 0.9


class Crossing(NamedTuple):
    """The slopes are those of the load factor along the path at the two points, both positive."""

    distance: float
    gain: float
    rising: float
    falling: float

    @property
    def is_concave(self) -> bool:
        return -self.falling < self.gain / self.distance < self.rising

    @property
    def headroom(self) -> float:
        """The most that the load factor can still gain: a concave path stays below both tangents."""
        return self.rising * (self.gain + self.falling * self.distance) / (self.rising + self.falling)

    @property
    def approach(self) -> float:
        """The distance to go, by the cubic through both points."""
        x = _SHARES
        bulge = self.distance * x * (1 - x) * (self.rising * (1 - x) + self.falling * x)
        return _SHORT * self.distance * float(x[(self.gain * x**2 * (3 - 2 * x) + bulge).argmax()])
