"""Figures, read back with an XML parser and an image decoder."""

import io
import math
import re
from xml.etree import ElementTree

import matplotlib
import pytest
from PIL import Image

from bracecheck import Figure, JobResult, Series
from bracecheck.report.plots import figure_bytes, plot_files

pytestmark = pytest.mark.filterwarnings("error")
SVG = "{http://www.w3.org/2000/svg}"
LINE = Series("Computed", [0, 1, 2], [0, 3, 4])


def figure(*series, title="Title", x=("Position", "m"), y=("Force", "kN"), to_scale=False):
    return Figure(title, x, y, series, to_scale)


def parsed(each):
    return ElementTree.fromstring(figure_bytes(each, "svg"))


def texts(each):
    return ["".join(text.itertext()) for text in parsed(each).iter(f"{SVG}text")]


def boxes(svg, style):
    """Left, right and height of each path in the axes that has this style."""
    for path in svg.iter(f"{SVG}path"):
        if style in path.get("style", "") and path.get("clip-path"):
            values = [float(n) for n in re.findall(r"-?[\d.]+", path.get("d"))]
            yield min(values[::2]), max(values[::2]), max(values[1::2]) - min(values[1::2])


def test_axes_carry_the_unit_of_their_numbers():
    small = Series("s", [0, 0.04], [0, 3e5])
    assert {"Sway [mm]", "40", "Stress [MPa]", "300"} <= set(
        texts(figure(small, x=("Sway", "m"), y=("Stress", "kN/m2")))
    )


def test_a_drawing_is_to_scale_in_one_unit():
    drawing = figure(Series("s", [0, 4], [0, 0.4]), x=("X", "m"), y=("Z", "m"), to_scale=True)
    ((left, right, height),) = boxes(parsed(drawing), "stroke: #0072b2")
    assert (right - left) / height == pytest.approx(10, rel=0.01)
    assert {"X [m]", "Z [m]"} <= set(texts(drawing))


def test_bars_stand_side_by_side_and_differ_in_grey():
    svg = parsed(figure(*(Series(name, [0, 3, 4], [1, -2, 3], "bars") for name in "ab")))
    plain, hatched = list(boxes(svg, "fill: #0072b2")), list(boxes(svg, "fill: url("))
    edges = [edge for pair in zip(plain, hatched, strict=True) for box in pair for edge in box[:2]]
    assert len(edges) == 12
    assert edges == pytest.approx(sorted(edges), abs=1e-4)


@pytest.mark.parametrize(
    "text",
    ["$5 to $6", r"$\frac{$ α_cr", r"a\$b\n", "_hidden", "<b>&amp;</b>", "屋根 🏗 שלום", "top_chord B_1"],
)
def test_text_stays_text(text):
    hostile = figure(LINE._replace(label=text), LINE, title=text, x=(text, ""), y=(text, ""))
    assert texts(hostile).count(text) == 4


def test_symbols_get_subscripts():
    spans = list(parsed(figure(LINE, y=("α_cr", ""))).iter(f"{SVG}tspan"))
    assert "".join(span.text for span in spans) == "αcr"
    assert spans[0].get("style") != spans[-1].get("style")


@pytest.mark.parametrize("text", ["α_cr {50%} #1 ^ ~", "屋根\x00\x1b\ud800\uffff", "W" * 5000, "α_cr " * 60])
def test_awkward_text_is_drawn_in_every_format_without_a_warning(text, caplog):
    awkward = figure(LINE._replace(label=text), LINE, title=text, x=(text, "m"), y=(text, "kN"))
    assert parsed(awkward).tag == f"{SVG}svg"
    assert Image.open(io.BytesIO(figure_bytes(awkward, "png"))).width == 1360
    assert figure_bytes(awkward, "pdf").startswith(b"%PDF")
    assert not [record for record in caplog.records if record.name.endswith("mathtext")]


@pytest.mark.parametrize("to_scale", [False, True])
def test_data_that_cannot_be_drawn_is_left_out(to_scale):
    gaps = [None, math.nan, math.inf, 1e308]
    series = [Series("s", v, v, style) for v in ([], gaps, [1.0]) for style in ("line", "bars", "points")]
    assert "Title" in texts(figure(to_scale=to_scale))
    assert "Title" in texts(figure(*series, to_scale=to_scale))


@pytest.mark.parametrize("file_format", ["svg", "png", "pdf"])
def test_bytes_depend_on_neither_the_date_nor_the_users_settings(file_format, monkeypatch):
    first = figure_bytes(figure(LINE), file_format)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "red"}):
        assert figure_bytes(figure(LINE), file_format) == first


def test_file_names_are_safe_and_unique():
    titles = ["α_cr against k", "../../etc/x", "A", "a", "a 2", "屋根", "Winter's Säule", "x" * 300]
    job = JobResult("job.toml", figures=tuple(figure(title=title) for title in titles))
    stems = ["alpha-cr-against-k", "etc-x", "a", "a-2", "a-2-2", "figure", "winters-saule", "x" * 60]
    assert [name for name, _ in plot_files(job)] == [f"{stem}.svg" for stem in stems]
