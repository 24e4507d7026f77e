"""The same imperfect structure in OpenSeesPy: corotational beams, elastic or of fibres."""

import math
import os
from functools import cache

import numpy as np
import openseespy.opensees as ops

from bracecheck.sections.fibres import fibres_of

SYSTEMS = ("ProfileSPD", "SparseSYM", "BandSPD", "BandGeneral", "UmfPack")
_SUPPORTS = {"lateral": 0, "torsional": 3}
ops.logFile(os.devnull, "-noEcho")


def description(mesh, shape):
    """Plain lists, made before the clock starts."""
    points, frames = shape.geometry(mesh)
    structure, fixed, springs = mesh.structure, {}, []
    for brace in structure.braces:
        freedom = _SUPPORTS[brace.type] + int(np.argmax(brace.direction))
        for node in brace.nodes:
            if brace.is_rigid:
                fixed.setdefault(node, [0] * 6)[freedom] = 1
            else:
                springs.append((node, freedom + 1, brace.stiffness))
    bars = [structure.bars[bar] for bar in mesh.bar]
    elements = list(zip(bars, mesh.nodes.tolist(), frames[:, 2].tolist(), strict=True))
    return points.tolist(), elements, fixed, springs, structure.loads


def _build(model, add_element, system, tolerance):
    points, elements, fixed, springs, loads = model
    for node, point in enumerate(points):
        ops.node(node + 1, *point)
    for node, flags in fixed.items():
        ops.fix(node + 1, *flags)
    for tag, (bar, (start, end), upward) in enumerate(elements, 1):
        ops.geomTransf("Corotational", tag, *upward)
        add_element(tag, start + 1, end + 1, bar)
    for tag, (node, freedom, stiffness) in enumerate(springs, len(points) + len(elements) + 1):
        ops.node(tag, *points[node])
        ops.fix(tag, *[1] * 6)
        ops.uniaxialMaterial("Elastic", tag, stiffness)
        ops.element("zeroLength", tag, tag, node + 1, "-mat", tag, "-dir", freedom)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for load in loads:
        ops.load(load.node + 1, *load.force, *load.moment)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(system)
    ops.test("RelativeEnergyIncr", tolerance, 25)
    ops.algorithm("Newton")


def _start():
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)


def brace_forces(model, system, tolerance):
    """In one load step."""

    def add_element(tag, start, end, bar):
        s = bar.section
        ops.element("elasticBeamColumn", tag, start, end, s.A, bar.E, bar.G, s.It, s.Iy, s.Iz, tag)

    _start()
    _build(model, add_element, system, tolerance)
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        return math.nan
    return np.array([stiffness * ops.nodeDisp(node + 1, freedom) for node, freedom, stiffness in model[3]])


@cache
def _tube_fibres(section, count):
    """One for each sector, with the tube's own second moments."""
    y, z, areas = fibres_of(section)
    sectors = np.unique(np.floor(np.arctan2(z, y) * count / (2 * np.pi) + 1e-6), return_inverse=True)[1]
    area = np.bincount(sectors, areas)
    y, z = (np.bincount(sectors, areas * each) / area for each in (y, z))
    y, z = y * (section.Iz / (area @ y**2)) ** 0.5, z * (section.Iy / (area @ z**2)) ** 0.5
    return np.column_stack([y, z, area]).tolist()


def limit_load(model, fy, fibres, element, system, tolerance, control, step):
    """Pushes node `control` along Y by `step` at a time, until the load falls."""
    _start()
    bars = {bar.section: bar for bar, _, _ in model[1]}
    tags = {section: tag for tag, section in enumerate(bars, 1)}
    for section, tag in tags.items():
        ops.uniaxialMaterial("Steel01", tag, fy, bars[section].E, 1e-5)
        ops.section("Fiber", tag, "-GJ", bars[section].G * section.It)
        for y, z, area in _tube_fibres(section, fibres):
            ops.fiber(y, z, area, tag)
        ops.beamIntegration(*(("Lobatto", tag, tag, 3) if element == "force" else ("Legendre", tag, tag, 2)))

    def add_element(tag, start, end, bar):
        ops.element(f"{element}BeamColumn", tag, start, end, tag, tags[bar.section])

    _build(model, add_element, system, tolerance)
    ops.integrator("DisplacementControl", control + 1, 2, step)
    ops.analysis("Static")
    peak = 0.0
    while not ops.analyze(1):
        if ops.getLoadFactor(1) < peak:
            return peak
        peak = ops.getLoadFactor(1)
    return math.nan
