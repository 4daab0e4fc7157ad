"""Laterals and pivots as EPANET networks: the independent solver that Levada is compared with."""

import os
from contextlib import contextmanager

from epanet import toolkit as en

KPA_A_METRE = 9.80665


@contextmanager
def _pipe_with_nodes(formula, inlet_kpa, lengths, bores_mm, roughness, elevations, loss_k=0.0):
    project = en.createproject()
    en.init(project, os.devnull, "", en.CMH, formula)
    en.setoption(project, en.ACCURACY, 1e-6)
    for number, elevation in enumerate(elevations, 1):
        en.setjuncdata(project, en.addnode(project, str(number), en.JUNCTION), elevation, 0, "")
    en.setnodevalue(project, en.addnode(project, "0", en.RESERVOIR), en.ELEVATION, inlet_kpa / KPA_A_METRE)
    for number, (length, bore) in enumerate(zip(lengths, bores_mm, strict=True), 1):
        link = en.addlink(project, str(number), en.PIPE, str(number - 1), str(number))
        en.setpipedata(project, link, length, bore, roughness, loss_k)
    try:
        yield project
    finally:
        en.deleteproject(project)


def solve(project):
    en.initH(project, en.INITFLOW)
    en.runH(project)


def _kpa(project, node):
    return (
        en.getnodevalue(project, node, en.HEAD) - en.getnodevalue(project, node, en.ELEVATION)
    ) * KPA_A_METRE


@contextmanager
def lateral_network(emitters, spacing, diameter, k, x, pressure, slope=0.0, loss_k=0.0):
    """In the units of the lateral command, ready for `solve`."""
    rises = [slope / 100 * spacing * number for number in range(1, emitters + 1)]
    with _pipe_with_nodes(
        en.DW, pressure, [spacing] * emitters, [diameter] * emitters, 0.0015, rises, loss_k
    ) as project:
        en.setoption(project, en.EMITEXPON, x)
        # Water at 20 °C, 1.004e-6 m²/s, over EPANET's 1.1e-5 ft²/s.
        en.setoption(project, en.SP_VISCOS, 1.004e-6 / (1.1e-5 * 0.3048**2))
        for node in range(1, emitters + 1):
            en.setnodevalue(project, node, en.EMITTER, k * KPA_A_METRE**x / 1000)
        en.openH(project)
        yield project


def lateral(**design):
    """The inlet flow in L/h and the end pressure in kPa."""
    with lateral_network(**design) as project:
        solve(project)
        return 1000 * en.getlinkvalue(project, 1, en.FLOW), _kpa(project, design["emitters"])


def pivot_pressures(pressure, radii, bores_mm, elevations, flows, c=140):
    """The pressure in kPa at each node, given what each one draws in m³/h."""
    lengths = [outer - inner for inner, outer in zip([0, *radii], radii, strict=False)]
    with _pipe_with_nodes(en.HW, pressure, lengths, bores_mm, c, elevations) as project:
        for node, flow in enumerate(flows, 1):
            en.setnodevalue(project, node, en.BASEDEMAND, flow)
        en.openH(project)
        solve(project)
        return [_kpa(project, node) for node in range(1, len(flows) + 1)]
