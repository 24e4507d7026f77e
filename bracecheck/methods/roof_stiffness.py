"""The spring that a longitudinal roof bracing gives each column, when all the columns sway together."""

import math
from typing import NamedTuple

import numpy as np


class RoofBracing(NamedTuple):
    """A shear-flexible beam on its gables. A `middle` spring makes it type II. Infinity is rigid."""

    length: float
    bays: int
    EI: float
    GA: float
    gable: float
    middle: float | None = None

    @property
    def k_Sf(self) -> float:
        """Eq. 17."""
        return math.pi**4 * self.EI / (self.bays * self.length**3)

    @property
    def k_SS(self) -> float:
        return math.pi**2 * self.GA / (self.bays * self.length)

    def exact(self) -> float:
        """The lowest eigenvalue, with a column at each frame and half a load at each gable."""
        s = np.append(np.linspace(0, 1, self.bays + 1), 0.5)
        near, far = np.minimum.outer(s, s), 1 - np.maximum.outer(s, s)
        flexibility = (
            near * far * (self.length**3 * (1 - near**2 - far**2) / (6 * self.EI) + self.length / self.GA)
        )
        flexibility += (np.outer(s, s) + np.outer(1 - s, 1 - s)) / self.gable
        if self.middle and flexibility[-1, -1]:
            flexibility -= np.outer(flexibility[-1], flexibility[-1]) / (
                flexibility[-1, -1] + 1 / self.middle
            )
        shares = np.sqrt([0.5, *[1.0] * (self.bays - 1), 0.5])
        softest = float(np.linalg.eigvalsh(flexibility[:-1, :-1] * np.outer(shares, shares))[-1])
        return 1 / softest if softest > 0 else math.inf

    def published(self) -> float:
        """Eq. 18 or Eq. 23, rearranged in flexibilities so that a rigid part is no special case."""
        N, gable = self.bays, 1 / self.gable
        if self.middle is None:
            beam, cotangent = 1 / self.k_Sf + 1 / self.k_SS, 1 / math.tan(math.pi / (2 * N))
            root = math.sqrt((N * gable - 2 * beam) ** 2 + 16 * gable * beam * cotangent**2 / N)
            flexibility = (N * gable + 2 * beam + root) / 4
        else:
            beam = 1 / self.k_Sf + 4 / self.k_SS
            total = 8 * N * gable + 3 * beam
            flexibility = (total + math.sqrt(total**2 - 32 * N * gable * beam)) / 32
        return 1 / flexibility if flexibility else math.inf


def lattice_rigidity(chord_EA: float, width: float) -> float:
    return chord_EA * width**2 / 2


def lattice_shear_stiffness(
    chord_EA: float, diagonal_EA: float, post_EA: float, panel: float, width: float
) -> float:
    """With one working diagonal in each panel.

    A chord's force is constant along a panel, where a beam's moment varies: that adds to the shear strain.
    """
    diagonal = math.hypot(panel, width) ** 3 / (diagonal_EA * panel * width**2)
    return 1 / (diagonal + width / (post_EA * panel) + panel**2 / (3 * chord_EA * width**2))
