"""An experiment, on Java's Inversion."""

import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fwi._errors import InputError
from fwi._java import Array, call, is_running, java, on_caller, to_java, to_list, to_numpy
from fwi._misfits import providers
from fwi._result import COLUMNS, ROW, Iteration, Result
from fwi._settings import File, Settings, Values, as_array


class Experiment:
    """A settings file, settings that override it, or both. A value may be an array.

    `simulate` and `gradient` prepare the solver once, and keep it until `close`.
    """

    def __init__(self, file: File | Values | None = None, settings: Values | None = None) -> None:
        if isinstance(file, Mapping):
            settings, file = {**file, **(settings or {})}, None
        self._settings = Settings(file, settings or {})
        self._lock = threading.RLock()
        self._open: Any = None
        self._known: list[Any] = []
        self._data: Array | None = None
        call(lambda: _inversion(self._settings))

    @property
    def initial(self) -> Array:
        """The starting model, (nz, nx) in m/s."""
        return _velocity(self._ask(lambda inversion: inversion.space().initial()))

    @property
    def true(self) -> Array:
        """The true model, (nz, nx) in m/s."""
        model = self._ask(lambda inversion: inversion.truth().orElse(None))
        if model is None:
            raise InputError("This experiment has no model.true.")
        return _velocity(model)

    @property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest velocity that the solver is prepared for."""
        space = self._ask(lambda inversion: inversion.space())
        return float(space.minVelocity()), float(space.maxVelocity())

    def simulate(self, model: ArrayLike | None = None) -> Array:
        """Return the data (shots, receivers, samples) of a model, by default the true one.

        A shot with fewer receivers than another ends in zeros.
        """
        velocity = self.true if model is None else self._admit(model)
        gathers = self._ask(lambda inversion: inversion.simulate(_model(inversion, velocity)))
        receivers = max(gather.traceCount() for gather in gathers)
        data = np.zeros((len(gathers), receivers, gathers[0].sampleCount()))
        for shot, gather in enumerate(gathers):
            data[shot, : gather.traceCount()] = to_numpy(gather.traces())
        return data

    def gradient(self, model: ArrayLike, data: ArrayLike | None = None) -> tuple[float, Array]:
        """Return the misfit of a model, and its derivative by each node's velocity.

        Without data, the observed data are those of the settings.
        """
        velocity = self._admit(model)
        with self._lock:
            self._observe(data)
            result = self._ask(lambda inversion: inversion.gradient(_model(inversion, velocity)))
        return float(result.value()), to_numpy(result.byVelocity()).reshape(velocity.shape)

    def run(
        self,
        settings: Values | None = None,
        *,
        callback: Callable[[Iteration], object] | None = None,
        resume: bool = False,
        overwrite: bool = False,
    ) -> Result:
        """Invert, with further settings for this run alone. Only `output` makes it write files.

        The callback gets the start and each iteration. What it raises stops the run.
        """
        if resume and overwrite:
            raise InputError("Give resume or overwrite, not both.")
        complete = Settings(self._settings.file, settings or {}, self._settings)
        rows: list[tuple[Any, ...]] = []

        def follow(step: Any) -> None:
            counts = int(step.stage()), int(step.number()), int(step.evaluations())
            misfits = float(step.misfit()), float(step.relativeMisfit())
            error = float(step.modelError().orElse(np.nan))
            rows.append(row := (*counts, *misfits, error, float(step.seconds())))
            if callback is not None:
                on_caller(lambda: callback(Iteration(*row, _velocity(step.model()))))

        def invert() -> Result:
            output = complete.lookup("output")
            if resume and output is None:
                raise InputError("To resume a run, set output to its folder.")
            inversion = _inversion(complete, output).onIteration(follow)
            if resume or overwrite:
                inversion = inversion.resume() if resume else inversion.overwrite()
            result = inversion.run()
            if resume:
                table = Path(str(output), "history.csv")
                columns = range(len(COLUMNS))
                rows[:] = np.genfromtxt(table, ROW, "#", ",", 1, usecols=columns, ndmin=1).tolist()
            grid = result.model().grid()
            left, top = grid.x(0) - grid.dx() / 2, grid.z(0) - grid.dz() / 2
            return Result(
                _velocity(result.model()),
                np.array(rows, dtype=ROW),
                str(result.stopReason()),
                tuple(map(str, result.warnings())),
                (left, left + grid.nx() * grid.dx(), top + grid.nz() * grid.dz(), top),
            )

        return call(invert)

    def close(self) -> None:
        """Free the solver and its threads. The next call prepares them again."""
        with self._lock:
            if self._open is not None:
                self._open.close()
            self._open = self._data = None

    def __enter__(self) -> "Experiment":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        if getattr(self, "_open", None) is not None and is_running():
            self.close()

    def _ask(self, question: Callable[[Any], Any]) -> Any:
        with self._lock:
            self._renew()
            return call(lambda: question(self._open))

    def _renew(self) -> None:
        """Start anew if a misfit has been defined since, as happens in a notebook."""
        if self._open is None or self._known != providers():
            self.close()
            self._known = providers()
            self._open = call(lambda: _inversion(self._settings))

    def _admit(self, model: ArrayLike) -> Array:
        """Return a model as an array. The first one gives its shape to settings that have none."""
        velocity = as_array(model, "The model")
        if velocity.ndim != 2:
            raise InputError(f"The model has the shape {velocity.shape}, but must be (nz, nx).")
        if self._open is None:
            keys = "model.initial", "model.true"
            if not any(call(lambda: [self._settings.lookup(key) for key in keys])):
                start = {"model.initial": velocity}
                self._settings = Settings(self._settings.file, start, self._settings)
        return velocity

    def _observe(self, data: ArrayLike | None) -> None:
        """Hand the data to Java, unless it has the same ones."""
        self._renew()
        if data is None:
            if self._data is not None:
                self.close()
            return
        array = as_array(data, "The data")
        if self._data is None or not np.array_equal(array, self._data):
            try:
                self._ask(lambda inversion: _hand_over(inversion, array))
            except BaseException:
                self.close()
                raise
            self._data = array


def _inversion(settings: Settings, output: str | None = None) -> Any:
    inversions, path = java("fwi.runner.Inversion"), java("java.nio.file.Path")
    inversion = inversions.of(path.of(settings.file)) if settings.file else inversions.create()
    for key, text in settings.texts(output).items():
        inversion.set(key, text)
    for provider in providers():
        inversion.provide(provider)
    return inversion


def _velocity(model: Any) -> Array:
    return to_numpy(model.velocity()).reshape(model.grid().nz(), model.grid().nx())


def _model(inversion: Any, velocity: Array) -> Any:
    grid = inversion.space().grid()
    if velocity.shape != (shape := (int(grid.nz()), int(grid.nx()))):
        hint = " Transpose it." if velocity.shape[::-1] == shape else ""
        raise InputError(
            f"The model has the shape {velocity.shape}, but (nz, nx) is {shape}.{hint}"
        )
    return java("fwi.api.Model").of(grid, to_java(velocity.ravel()))


def _hand_over(inversion: Any, data: Array) -> None:
    shots, record = list(inversion.shots()), inversion.record()
    counts = [len(shot.receivers()) for shot in shots]
    if data.shape != (shape := (len(shots), max(counts), int(record.count()))):
        raise InputError(
            f"The data have the shape {data.shape}, but (shots, receivers, samples) is {shape}."
        )
    gathers = [
        java("fwi.api.Gather").of(shot, record.interval(), to_java(traces[:count]))
        for shot, count, traces in zip(shots, counts, data, strict=True)
    ]
    inversion.observed(to_list(gathers))
