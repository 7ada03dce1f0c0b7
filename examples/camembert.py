"""Checks a misfit written in NumPy, and inverts the Camembert with it after a start with W2."""

from pathlib import Path

import numpy as np

import fwi


@fwi.misfit("cauchy")
def cauchy(
    *, synthetic: np.ndarray, observed: np.ndarray, interval: float, knee: float = 0.5
) -> tuple[float, np.ndarray]:
    """Least squares that gives up on residuals above a part of the observed peak"""
    scale = knee * np.abs(observed).max() or 1.0
    ratio = (synthetic - observed) / scale
    return interval * np.log1p(ratio**2).sum() / 2, interval * ratio / (1 + ratio**2) / scale


assert fwi.check("misfit", "cauchy")

survey = fwi.Experiment(Path(__file__).with_name("camembert.properties"), {"model.spacing": 20})
stages = {"stage.1.iterations": 8, "stage.2.misfit": "cauchy", "stage.2.iterations": 4}
result = survey.run(stages, callback=lambda step: print(step.iteration, f"{step.model_error:.3f}"))
print(result)
result.plot().savefig("camembert.png")
