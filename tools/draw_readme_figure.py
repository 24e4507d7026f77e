"""Draws the README's figure from a sample job: python tools/draw_readme_figure.py"""

from pathlib import Path

import bracecheck
from bracecheck.report.plots import figure_bytes

ROOT = Path(__file__).parent.parent


def main() -> None:
    (job,) = bracecheck.run(ROOT / "sample_inputs/roof/hall.toml").jobs
    (figure,) = (figure for figure in job.figures if "each purlin" in figure.title)
    (ROOT / "docs/images/purlin-forces.svg").write_bytes(figure_bytes(figure, "svg"))


if __name__ == "__main__":
    main()
