"""The least value, such as a stiffness, that is enough, in few trials."""

import math
from collections.abc import Callable

_STRIDE, _MOST = 8.0, 1e12
NEXT_TO_NONE = _STRIDE**-6
"""The least share of its start that a search tries."""


def least_enough(usage: Callable[[float], float], start: float, tolerance: float) -> float:
    """`usage` falls as the value rises, and at most 1 is enough. It may jump, and may be infinite.

    The answer was tried and is enough, and a value within `tolerance` below it was tried and is not.
    Zero if next to none is enough, and infinite if none is. The trials lie on a fixed geometric scale, so
    the answer does not depend on the way to it, and searches from one start can share their analyses.
    """
    stride = 2 ** math.ceil(math.log2(math.log(_STRIDE) / math.log1p(tolerance)))
    excess: dict[int, float] = {}

    def value(mark: int) -> float:
        return start * _STRIDE ** (mark / stride)

    def is_enough(mark: int) -> bool:
        used = usage(value(mark))
        excess[mark] = math.log(max(used, 1e-300)) if used < math.inf else math.inf
        return used <= 1

    if is_enough(0):
        low, high = -stride, 0
        while is_enough(low):
            if value(low) <= NEXT_TO_NONE * start:
                return 0.0
            low, high = low - stride, low
    else:
        low, high = 0, stride
        while not is_enough(high):
            if value(high) > _MOST:
                return math.inf
            low, high = high, high + stride
    widths = [math.inf] * 3
    while high - low > 1:
        # Halving whenever three trials have not done as much bounds the cost of a usage that jumps.
        root = _root(excess, low, high) if 2 * (high - low) <= widths[-3] else None
        widths.append(high - low)
        mark = (low + high) // 2 if root is None else min(max(round(root), low + 1), high - 1)
        low, high = (low, mark) if is_enough(mark) else (mark, high)
    return value(high)


def _root(excess: dict[int, float], low: int, high: int) -> float | None:
    """By the shortest line through neighbouring trials that reaches zero between `low` and `high`."""

    def slope(first: int, second: int) -> float:
        return (excess[second] - excess[first]) / (second - first)

    below, above = [m for m in excess if m < low], [m for m in excess if m > high]
    lines = [(max(below), low)] if below else []
    # Where another mode has taken over, more gains nothing, and that level stretch says nothing of the root.
    if not above or slope(high, min(above)) < 0.01 * slope(low, high):
        lines += [(low, high), *([(high, min(above))] if above else [])]
    for first, second in sorted(lines, key=lambda line: line[1] - line[0]):
        if (
            -math.inf < (rate := slope(first, second)) < 0
            and low <= (at := first - excess[first] / rate) <= high
        ):
            return at
    return None
