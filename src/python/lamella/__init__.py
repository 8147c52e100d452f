"""Lamella's results as NumPy arrays, in SI units. docs/python.md is the manual.

    run = lamella.open("out/impact")
    run.summary["beta_max"], run.history["extent"], run.at(0.01).outline()
    run = lamella.impact(diameter=2.5e-3, speed=0.93, liquid="water", angle=160)
"""
from .folders import Run, Study, open
from .inputs import Case, Columns, InputError
from .program import RunError, impact
from .snapshots import Snapshot

__all__ = ["Case", "Columns", "InputError", "Run", "RunError", "Snapshot", "Study", "impact",
           "open"]
__version__ = "0.2.0"
