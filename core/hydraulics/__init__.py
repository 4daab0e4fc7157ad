"""Equations and solvers: pure functions on SI floats and arrays.

Pressures are in Pa above the air's, flows in m³/s, lengths and bores in m, times in s and temperatures in °C,
unless a docstring says otherwise. A "slope" is a derivative, except for the slope of the ground.

An equation's docstring gives its formula, units, range and source. Nothing here checks a range: the
calculations do that, where it matters. A source marked "second-hand" was not opened, and a rule marked
"Levada's" comes from no paper or standard. docs/methods.md lists the papers.

    Equations   pipes, emitters, regulators, gate_valves, injection, pumps, statistics
    Solvers     line and crests (one pipe with outlets), which lateral and pivot build on;
                block (a manifold and its laterals); network (a tree of pipes)
    Others      nozzling (a pivot's nozzles), epanet (the export), numerics
"""
