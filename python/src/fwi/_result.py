"""What an inversion ends with."""

import base64
import html
import io
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwi._arrays import from_model

_COUNTS = ("stage", "iteration", "evaluations")
_LABELS = {"vp": "Velocity (m/s)", "vs": "S velocity (m/s)", "density": "Density (kg/m³)"}


def columns(row: Any) -> dict[str, Any]:
    """Return a row of Java's history, by the names of its columns."""
    return {str(name): (int if name in _COUNTS else float)(row[name]) for name in row}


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
    model: Any = field(repr=False)
    model_error_vs: float = field(default=np.nan, repr=False)
    model_error_density: float = field(default=np.nan, repr=False)


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The model, and the columns of history.csv, as in history["misfit"]."""

    model: Any
    history: NDArray[np.void]
    stop_reason: str
    warnings: tuple[str, ...]
    extent: tuple[float, float, float, float]
    """The left, right, bottom and top edges in m, as Matplotlib's imshow takes them."""

    @staticmethod
    def of(result: Any) -> "Result":
        """Return a copy of Java's result."""
        rows, grid = [columns(row) for row in result.history()], result.model().grid()
        left, top = grid.x(0) - grid.dx() / 2, grid.z(0) - grid.dz() / 2
        kinds = [(name, type(value)) for name, value in rows[0].items()]
        return Result(
            from_model(result.model()),
            np.array([tuple(row.values()) for row in rows], kinds),
            str(result.stopReason()),
            tuple(map(str, result.warnings())),
            (left, left + grid.nx() * grid.dx(), top + grid.nz() * grid.dz(), top),
        )

    def __repr__(self) -> str:
        last = self.history[-1]
        error = "" if np.isnan(last["model_error"]) else f", model error {last['model_error']:.3g}"
        end = f"{last['iteration']} iterations: {self.stop_reason}."
        return f"{end} Misfit {last['misfit']:.4g}{error}."

    def plot(self) -> Any:
        """Draw the model, in 3D its middle line, and the convergence with pyplot, and return the figure."""
        from matplotlib import pyplot

        return self._draw(pyplot.figure())

    def _draw(self, figure: Any) -> Any:
        fields = self.model if isinstance(self.model, dict) else {"vp": self.model}
        figure.set(size_inches=(10, 1.2 + 2.4 * len(fields)), layout_engine="constrained")
        axes = figure.subplot_mosaic([[name, "curves"] for name in fields], width_ratios=(3, 2))
        for name, values in fields.items():
            section = values[:, values.shape[1] // 2] if values.ndim == 3 else values
            image = axes[name].imshow(section, extent=self.extent)
            axes[name].set(xlabel="x (m)", ylabel="z (m)")
            bar = axes[name].inset_axes((1.03, 0, 0.04, 1))
            figure.colorbar(image, cax=bar, label=_LABELS[name])
        right = axes["curves"]
        for name in "relative_misfit", *(n for n in self.history.dtype.names or () if "error" in n):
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
