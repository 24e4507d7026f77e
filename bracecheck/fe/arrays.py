"""Names for the array types that the core passes around."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Sparse: TypeAlias = Any  # scipy's formats change with every product, and their stubs cannot follow
