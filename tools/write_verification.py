"""Writes the comparisons into docs/verification.md: python tools/write_verification.py"""

from pathlib import Path

from bracecheck.verification import wording
from bracecheck.verification.cases import shipped_cases
from bracecheck.verification.comparison import compare

PAGE = Path(__file__).parent.parent / "docs" / "verification.md"
MARK = "<!-- tools/write_verification.py writes everything below this line. -->\n"


def tables(compared: wording.Compared) -> str:
    lines = []
    for case, comparisons in compared:
        lines += [
            f"\n### {case.title}\n",
            f"{case.source}. [Job](../bracecheck/verification/jobs/{case.path.name}).",
            f"Tolerance {wording.tolerance(case)}. {case.accuracy}\n",
            f"| Quantity | {case.basis.capitalize()} | Ours | Difference |",
            "|---|--:|--:|--:|",
            *(f"| {' | '.join(wording.cells(case, each))} |" for each in comparisons),
        ]
    return "\n".join(lines) + "\n"


def main() -> None:
    prose = PAGE.read_text("utf-8").partition(MARK)[0]
    compared = [(case, compare(case)) for case in shipped_cases()]
    PAGE.write_text(prose + MARK + tables(compared), "utf-8", newline="\n")


if __name__ == "__main__":
    main()
