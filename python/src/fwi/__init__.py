"""Seismic full-waveform inversion: NumPy in, NumPy out. All numerics and checks are in Java."""

import importlib
from types import ModuleType

from fwi._commands import Report, benchmark, check, compare
from fwi._errors import InputError, RunError
from fwi._experiment import Experiment
from fwi._misfits import misfit
from fwi._result import Iteration, Result

__all__ = [
    "Experiment",
    "InputError",
    "Iteration",
    "Report",
    "Result",
    "RunError",
    "benchmark",
    "check",
    "compare",
    "misfit",
]


def __getattr__(name: str) -> ModuleType:
    # PyTorch is optional, and slow to import.
    if name == "torch":
        return importlib.import_module("fwi.torch")
    raise AttributeError(f"module 'fwi' has no attribute {name!r}")
