"""The one error that this layer raises."""


class SectionError(ValueError):
    """A name or a set of dimensions that describes no section, and what to do about it."""

    def __init__(self, problem: str, remedy: str) -> None:
        # Both go to the base class so that the error survives pickling between processes.
        super().__init__(problem, remedy)
        self.problem = problem
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.problem} {self.remedy}"
