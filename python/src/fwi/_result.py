"""What an inversion ends with."""

import base64
import html
import io
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwi._java import Array

COUNTS = ("stage", "iteration", "evaluations")
COLUMNS = (*COUNTS, "misfit", "relative_misfit", "model_error", "seconds")
ROW = np.dtype([(name, int if name in COUNTS else float) for name in COLUMNS])


@dataclass(frozen=True, eq=False)
class Iteration:
    """A row of history.csv, with its model. With no true model, the model error is NaN."""

    stage: int
    iteration: int
    evaluations: int
    misfit: float
    relative_misfit: float
    model_error: float
    seconds: float
    model: Array = field(repr=False)


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The model (nz, nx) in m/s, and the columns of history.csv, as in history["misfit"]."""

    model: Array
    history: NDArray[np.void]
    stop_reason: str
    warnings: tuple[str, ...]
    extent: tuple[float, float, float, float]
    """The left, right, bottom and top edges in m, as Matplotlib's imshow takes them."""

    def __repr__(self) -> str:
        last = self.history[-1]
        error = "" if np.isnan(last["model_error"]) else f", model error {last['model_error']:.3g}"
        end = f"{last['iteration']} iterations: {self.stop_reason}."
        return f"{end} Misfit {last['misfit']:.4g}{error}."

    def plot(self) -> Any:
        """Draw the model and the convergence with pyplot, and return the figure."""
        from matplotlib import pyplot

        return self._draw(pyplot.figure())

    def _draw(self, figure: Any) -> Any:
        figure.set(size_inches=(10, 3.6), layout_engine="constrained")
        left, right = figure.subplots(1, 2, width_ratios=(3, 2))
        image = left.imshow(self.model, extent=self.extent)
        left.set(xlabel="x (m)", ylabel="z (m)")
        figure.colorbar(image, cax=left.inset_axes((1.03, 0, 0.04, 1)), label="Velocity (m/s)")
        for name in "relative_misfit", "model_error":
            if np.isfinite(self.history[name]).any():
                label = name.replace("_", " ").capitalize()
                right.plot(self.history["iteration"], self.history[name], ".-", label=label)
                right.legend()
        right.set(xlabel="Iteration", ylim=(0, None))
        right.xaxis.get_major_locator().set_params(integer=True)
        return figure

    def _repr_html_(self) -> str:
        text = "".join(f"<p>{html.escape(line)}</p>" for line in (repr(self), *self.warnings))
        try:
            from matplotlib.figure import Figure
        except ImportError:
            return text
        self._draw(Figure()).savefig(png := io.BytesIO(), format="png")
        source = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
        return f'{text}<img alt="The model and the convergence" src="{source}">'
