"""Equations and solvers: pure functions on SI floats and arrays."""
