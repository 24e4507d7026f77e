from math import inf, isfinite, nan, pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from shapely import Polygon

from bracecheck.sections.catalogue import find_section
from bracecheck.sections.constants import section_of
from bracecheck.sections.dimensions import thickness
from bracecheck.sections.errors import SectionError
from bracecheck.sections.geometry import height_range, outline
from bracecheck.sections.shapes import Angle, Box, Channel, DoubleAngle, IShape, Rectangle, Round, Tube


@pytest.mark.parametrize(
    ("shape", "problem"),
    [
        (IShape(0.3, 0.1, 0.12, 0.01), "web"),
        (IShape(0.1, 0.3, 0.01, 0.05), "no web"),
        (Channel(0.3, 0.04, 0.01, 0.03), "thick"),
        (IShape(0.3, 0.1, 0.01, 0.01, 0.05), "root radius"),
        (IShape(0.3, 0.1, 0.01, 0.01, nan), "r cannot"),
        (Channel(0.2, 0.08, 0.008, 0.003, taper=0.1), "taper"),
        (Channel(0.2, 0.08, 0.008, 0.01, taper=nan), "taper"),
        (Channel(0.2, 0.08, 0.008, 0.01, toe_radius=0.011), "toe radius"),
        (Angle(0.05, 0.1, 0.005), "shorter"),
        (Angle(0.05, 0.05, 0.03), "thick"),
        (DoubleAngle(Angle(0.05, 0.05, 0.005), -0.01), "gap"),
        (Box(0.1, 0.04, 0.02, "hot", 0, 0), "no hole"),
        (Box(0.04, 0.04, 0.01, "cold", 0.025, 0.015), "corners"),
        (Box(0.1, 0.1, 0.002, "cold", 0.02, 0), "thinner"),
        (Tube(0.04, 0.02, "hot"), "no hole"),
        (Round(0), "d cannot"),
        (Round(nan), "d cannot"),
        (Rectangle(inf, 0.01), "h cannot"),
        (Rectangle(0.1, -0.01), "b cannot"),
    ],
)
def test_impossible_dimensions(shape, problem):
    with pytest.raises(SectionError, match=problem):
        section_of(shape, "impossible")


@pytest.mark.parametrize(
    ("name", "thickest", "bottom", "top"),
    [
        ("IPE 300", 10.7, -150, 150),
        ("UPN 200", 11.5, -100, 100),
        ("L 60x60x5", 5, -42.4, 42.4),
        ("2L 90x90x9 gap 10", 9, -64.6, 25.4),
        ("RHS 100x50x4 cold", 4, -50, 50),
        ("CHS 48.3x3.2 hot", 3.2, -24.15, 24.15),
        ("round 50", 50, -25, 25),
        ("flat 100x10", 10, -50, 50),
    ],
)
def test_thickness_height_and_outline(name, thickest, bottom, top):
    section = find_section(name)
    assert thickness(section.shape) == approx(thickest / 1000)
    assert height_range(section.shape) == approx((bottom / 1000, top / 1000), abs=5e-5)
    area = y = z = 0
    for ring in outline(section.shape):
        polygon = Polygon(ring.points)
        assert polygon.is_valid
        assert polygon.exterior.is_ccw != ring.hole
        part = -polygon.area if ring.hole else polygon.area
        area, y, z = area + part, y + part * polygon.centroid.x, z + part * polygon.centroid.y
    assert area == approx(section.A)
    assert (y / area, z / area) == approx((0, 0), abs=1e-9)


def test_an_unequal_angle_has_its_long_leg_up():
    bottom, top = height_range(find_section("L 200x100x10").shape)
    assert top > -bottom


def test_a_box_that_is_all_corner_is_a_tube():
    box = section_of(Box(0.04, 0.04, 0.002, "cold", 0.02, 0.018), "box")
    assert box.Iy / (pi / 64 * (0.04**4 - 0.036**4)) == approx(1, abs=1e-4)


SIZE, WALL = st.floats(0.01, 1), st.floats(0.001, 0.05)
RADIUS = st.just(0.0) | WALL
ANGLES = st.builds(Angle, SIZE, SIZE, WALL, RADIUS, RADIUS)


@settings(max_examples=500, deadline=None)
@given(
    st.builds(IShape, SIZE, SIZE, WALL, WALL, RADIUS)
    | st.builds(Channel, SIZE, SIZE, WALL, WALL, RADIUS, RADIUS, st.floats(0, 0.2))
    | ANGLES
    | st.builds(DoubleAngle, ANGLES, RADIUS)
    | st.builds(Box, SIZE, SIZE, WALL, st.just("hot"), RADIUS, RADIUS)
)
def test_any_dimensions_give_sound_constants_or_an_error(shape):
    try:
        s = section_of(shape, "any")
    except SectionError:
        return
    assert all(map(isfinite, (s.Iw, s.ys, s.zs, s.beta_y, s.beta_z)))
    assert s.Iw >= 0
    assert 0 < s.It <= s.Iy + s.Iz
    assert 0 < s.Wel_y < s.Wpl_y
    assert 0 < s.Wel_z < s.Wpl_z
