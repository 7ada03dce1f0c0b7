from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pytest

import fwi

# The Camembert at a low frequency and on a coarse grid, so that least squares finds it too.
SMALL = """
model.true = camembert
model.initial = 3000
model.spacing = 50
model.min = 2000
model.max = 5000
sources.x = 300, 1000, 1700
sources.z = 70
receivers.x = 10..1990
receivers.count = 23
receivers.z = 1960
wavelet.frequency = 3
record.length = 1.6
record.interval = 0.016
iterations = 3
report = false
"""

TINY = {
    "model.spacing": 20,
    "propagator.pml": 8,
    "sources.x": [35, 170],
    "sources.z": 30,
    "receivers.x": np.linspace(10, 190, 5),
    "receivers.z": 150,
    "wavelet.frequency": 6,
    "record.length": 0.5,
    "record.interval": 0.01,
    "iterations": 2,
}
ELASTIC = TINY | {
    "propagator": "elastic",
    "model.size": [12, 14],
    "model.true": 2100,
    "model.initial": 2000,
    "model.true.vs": 1250,
    "model.initial.vs": 1200,
    "model.initial.density": 2000,
    "invert": ["vp", "vs"],
    "receivers.component": ["vx", "vz"],
}


@fwi.misfit("squares")
def squares(
    *, synthetic: np.ndarray, observed: np.ndarray, interval: float, weight: float = 1.0
) -> tuple[float, np.ndarray]:
    """Least squares in NumPy"""
    residual = synthetic - observed
    return weight * interval * np.sum(residual**2) / 2, weight * interval * residual


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def small(tmp_path_factory: pytest.TempPathFactory) -> Path:
    file = tmp_path_factory.mktemp("settings") / "small camembert.properties"
    file.write_text(SMALL)
    return file


@pytest.fixture(scope="session")
def survey(small: Path) -> Iterator[fwi.Experiment]:
    with fwi.Experiment(small) as experiment:
        yield experiment
