"""Factors are those of NIST Special Publication 811, appendix B, to its seven digits, or products of them."""

import math

import pytest
from support import analyse, sample

from bracecheck import Check, Column, Figure, JobResult, Listing, Series, Skipped, Step, Value
from bracecheck.report.us_units import in_us_units

KIP, KIP_FOOT, KIP_INCH, KIP_PER_INCH = 4.448222, 1.355818, 0.1129848, 175.1268


def converted(**parts):
    return in_us_units(JobResult("job.toml", **parts))


@pytest.mark.parametrize(
    ("name", "value", "unit", "expected", "us_unit"),
    [
        ("force", KIP, "kN", 1, "kip"),
        ("span", 3.048, "m", 10, "ft"),
        ("bow", 0.0508, "m", 2, "in"),
        ("shortening", 25.4, "mm", 1, "in"),
        ("A", 6.4516e-4, "m2", 1, "in²"),
        ("W", 1.638706e-5, "m3", 1, "in³"),
        ("I", 4.162314e-7, "m4", 1, "in⁴"),
        ("I_w", 0.0254**6, "m^6", 1, "in⁶"),
        ("moment", KIP_FOOT, "kNm", 1, "kip-ft"),
        ("moment", KIP_FOOT, "kN·m", 1, "kip-ft"),
        ("E", 29000 * 6894.757, "kN/m2", 29000, "ksi"),
        ("σ_w", 6894.757, "kN/m2", 1, "ksi"),
        ("K", 6894.757, "kN/m²", 1, "kip/in²"),
        ("wind", 0.04788026, "kN/m2", 1, "psf"),
        ("load", 14.59390, "kN/m", 1, "kip/ft"),
        ("q_d3", 14.59390, "kN/m", 1, "kip/ft"),
        ("exact", KIP_PER_INCH, "kN/m", 1, "kip/in"),
        ("stiffness_under_load", KIP_PER_INCH, "kN/m", 1, "kip/in"),
        ("stiffness", KIP_INCH, "kNm/rad", 1, "kip-in/rad"),
        ("stiffness", KIP, "kNm/rad/m", 1, "kip-in/rad/in"),
        ("EI", KIP_INCH * 0.0254, "kNm2", 1, "kip-in²"),
        ("influence", 1 / KIP_PER_INCH, "m/kN", 1, "in/kip"),
        ("influence", 1 / KIP_INCH, "rad/kNm", 1, "rad/(kip-in)"),
        ("slope", 1 / 0.3048, "1/m", 1, "1/ft"),
        ("unit_weight", 0.1570875, "kN/m3", 1, "pcf"),
        *[("other", 7.5, unit, 7.5, unit) for unit in ("", "rad", "mrad", "°C", "kg/m", "min", "1/m/K", "%")],
    ],
)
def test_known_factors(name, value, unit, expected, us_unit):
    result = converted(results={"c": {name: Value(value, unit)}}).results["c"][name]
    assert (result.value, result.unit) == (pytest.approx(expected, rel=1e-6), us_unit)


def test_a_result_of_any_form_gets_one_unit():
    value = Value({"node 3 m": [0.0254, None, 3.048], "held": True}, "m")
    result = converted(results={"c": {"v": value}}).results["c"]["v"]
    assert result.value == {"node 3 m": pytest.approx((1 / 12, None, 10)), "held": True}
    assert result.unit == "ft"


def test_no_rounding_carries_a_check_across_its_limit():
    checks = [
        Check("c", "C", demand, capacity, "kN", limit=limit)
        for capacity in (1 + n / 97 for n in range(200))
        for limit in (1.0, 0.9)
        for demand in (capacity * limit, math.nextafter(capacity * limit, 9), math.nan)
    ]
    after = converted(checks=tuple(checks)).checks
    assert [(c.utilisation, c.verdict) for c in after] == [(c.utilisation, c.verdict) for c in checks]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("beam 2.7 to 5.3 m", "beam 8.86 to 17.4 ft"),
        ("0 to 10.67 m.", "0 to 35 ft."),
        ("(2.66 m against -2 m)", "(8.73 ft against -6.56 ft)"),
        ("2 kN to 50 000 kN", "0.45 kip to 11200 kip"),
        ("a stiffness of 700 kN/m", "a stiffness of 4 kip/in"),
        ("holds at 4.0001 m and 4.0012 m", "holds at 13.12 ft and 13.13 ft"),
        ("above 345 MPa or 16 mm", "above 50 ksi or 0.63 in"),
        ("EN 1993-1-1 and 2 m", "EN 1993-1-1 and 6.56 ft"),
        ("12 500 kN or 1,200 kN", "12 500 kN or 1,200 kN"),
        ('add at = "3 m"', 'add at = "3 m"'),
        ("3 members, 2 m/s, 5 min, B2 m, 0.1234 rad", "3 members, 2 m/s, 5 min, B2 m, 0.1234 rad"),
    ],
)
def test_quantities_in_texts(text, expected):
    job = converted(warnings=(text,), assumptions=(text,), skipped=(Skipped(text, text),))
    assert {*job.warnings, *job.assumptions, job.skipped[0].what, job.skipped[0].needs} == {expected}


def test_the_users_text_stays():
    inputs = {"title": "24 m hall", "members": [{"name": "6 m"}], "sections": {"tube 4 mm": {}}, "at": "3 m"}
    snippet = Listing("Paste", [Column("", ["# 3 m apart"])])
    job = converted(
        title="24 m hall",
        case="2 kN",
        inputs=inputs,
        listings=(snippet,),
        warnings=("6 m, of tube 4 mm, at 3 m and at 16 m",),
    )
    assert (job.title, job.case, job.inputs, job.listings) == ("24 m hall", "2 kN", inputs, (snippet,))
    assert job.warnings == ("6 m, of tube 4 mm, at 9.84 ft and at 52.5 ft",)


def test_working_and_figures():
    check = Check(
        "c", "C", KIP, 2 * KIP, "kN", working=(Step("curve", "b"), Step("L", 3.048, "m", "2 · {a}"))
    )
    drawing = Figure("F", ("X", "m"), ("Z", "m"), [Series("s", [0, None, 3.048], [0, None, 0.3048])], True)
    job = converted(checks=(check,), figures=(drawing,))
    assert (job.checks[0].demand, job.checks[0].capacity) == pytest.approx((1, 2), rel=1e-6)
    assert job.checks[0].working == (Step("curve", "b"), Step("L", pytest.approx(10), "ft", "2 · {a}"))
    (figure,) = job.figures
    assert (figure.x_axis, figure.y_axis) == (("X", "ft"), ("Z", "ft"))
    assert figure.series[0].y == pytest.approx((0, None, 1))


def test_columns_whose_unit_is_given_row_by_row():
    forces = [Column(title, [KIP, KIP_FOOT]) for title in ("Force", "Worst")]
    columns = [Column("Brace", ["a", "b"]), *forces, Column("Unit", ["kN", "kNm"]), Column("%", [2.0, 3.0])]
    (listing,) = converted(listings=(Listing("L", columns),)).listings
    ones = pytest.approx((1, 1), rel=1e-6)
    assert [c.values for c in listing.columns] == [("a", "b"), ones, ones, ("kip", "kip-ft"), (2, 3)]


def test_a_real_job_keeps_its_verdict_and_no_si_unit():
    before = analyse(sample("roof/hall"))
    after = in_us_units(before)
    assert [c.utilisation for c in after.checks] == [c.utilisation for c in before.checks]
    units = {step.unit for check in after.checks for step in check.working}
    units |= {value.unit for values in after.results.values() for value in values.values()}
    units |= {column.unit for listing in after.listings for column in listing.columns}
    assert {"kip", "ksi", "ft", "in²"} <= units
    assert not [unit for unit in units if "kN" in unit or "m" in unit]
