"""The failure that any layer may raise."""


class AnalysisError(Exception):
    """The job is valid but cannot be analysed: a mechanism, or no convergence."""

    def __init__(self, message: str, remedy: str = "") -> None:
        super().__init__(message)
        self.remedy = remedy
