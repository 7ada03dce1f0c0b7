"""An experiment, on Java's Inversion."""

import threading
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from fwi import _arrays
from fwi._arrays import Fields, FieldsLike, as_fields, from_model, plain, to_model
from fwi._errors import InputError
from fwi._java import call, is_running, java, on_caller, to_numpy
from fwi._misfits import providers
from fwi._result import Iteration, Result, columns
from fwi._settings import File, Settings, Values


class Experiment:
    """A settings file, settings that override it, or both. A value may be an array.

    A model is an array (nz, nx) or (nz, ny, nx) in m/s, or a dict of "vp", "vs" and "density", in
    which a parameter that is left out keeps its starting values. Data are an array (shots,
    receivers, samples), or a dict of "pressure", "vx" and "vz". `simulate` and `gradient` prepare
    the solver once, and keep it until `close`.
    """

    def __init__(self, file: File | Values | None = None, settings: Values | None = None) -> None:
        self._settings = Settings(file, settings)
        self._lock = threading.RLock()
        self._open: Any = None
        self._known: list[Any] = []
        self._data: Fields = {}
        call(lambda: _inversion(self._settings))

    @property
    def initial(self) -> Any:
        """The starting model."""
        return self._ask(lambda inversion: from_model(inversion.space().initial()))

    @property
    def true(self) -> Any:
        """The true model."""
        model = self._ask(lambda inversion: inversion.truth().orElse(None))
        if model is None:
            raise InputError("This experiment has no model.true.")
        return from_model(model)

    @property
    def bounds(self) -> Any:
        """The least and the greatest value that the solver is prepared for, for each parameter."""
        medium = self._ask(lambda inversion: inversion.space().medium())
        ranges = {str(p): medium.bounds(p) for p in medium.parameters()}
        return plain({name: (float(r.min()), float(r.max())) for name, r in ranges.items()}, "vp")

    def simulate(self, model: FieldsLike | None = None) -> Any:
        """Return the data of a model, by default the true one.

        A shot with fewer receivers than another ends in zeros.
        """
        fields = self._admit(self.true if model is None else model)
        return _arrays.from_gathers(
            self._ask(lambda it: it.simulate(to_model(fields, it.space().initial())))
        )

    def gradient(self, model: FieldsLike, data: FieldsLike | None = None) -> tuple[float, Any]:
        """Return the misfit of a model, and its derivative at each node.

        That is a dict of the inverted parameters if the model is a dict, or more than vp is
        inverted. Without data, the observed data are those of the settings.
        """
        fields = self._admit(model)
        with self._lock:
            self._observe({} if data is None else as_fields(data, "pressure", "The data"))
            result = self._ask(lambda it: it.gradient(to_model(fields, it.space().initial())))
        shape = next(iter(fields.values())).shape
        slopes = {str(p): to_numpy(result.by(p)).reshape(shape) for p in result.parameters()}
        return float(result.value()), slopes if isinstance(model, Mapping) else plain(slopes, "vp")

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
        complete = self._settings.plus(settings or {})

        def follow(step: Any) -> None:
            if callback is not None:
                row = columns(step.columns())
                on_caller(lambda: callback(Iteration(**row, model=from_model(step.model()))))

        def invert() -> Result:
            output = complete.lookup("output")
            if resume and output is None:
                raise InputError("To resume a run, set output to its folder.")
            inversion = _inversion(complete, output).onIteration(follow)
            if resume or overwrite:
                inversion = inversion.resume() if resume else inversion.overwrite()
            return Result.of(inversion.run())

        return call(invert)

    def close(self) -> None:
        """Free the solver and its threads. The next call prepares them again."""
        with self._lock:
            if self._open is not None:
                self._open.close()
            self._open, self._data = None, {}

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

    def _admit(self, model: FieldsLike) -> Fields:
        """Return a model as arrays. The first one gives its shape to settings that have none."""
        fields = as_fields(model, "vp", "The model")
        if (shapes := [x.shape for x in fields.values()]) == [] or len(shapes[0]) not in (2, 3):
            raise InputError(f"The model holds {shapes}, but must be (nz, nx) or (nz, ny, nx).")
        if self._open is None:
            keys = "model.initial", "model.true"
            if not any(call(lambda: [self._settings.lookup(key) for key in keys])):
                start = {f"model.initial.{p}".removesuffix(".vp"): x for p, x in fields.items()}
                self._settings = self._settings.plus(start)
        return fields

    def _observe(self, data: Fields) -> None:
        """Hand the data to Java, unless it has the same ones. None are those of the settings."""
        self._renew()
        held = self._data
        if data.keys() == held.keys() and all(np.array_equal(data[c], held[c]) for c in data):
            return
        if not data:
            return self.close()
        try:
            self._ask(lambda it: it.observed(_arrays.to_gathers(data, it.shots(), it.record())))
        except BaseException:
            self.close()
            raise
        self._data = data


def _inversion(settings: Settings, output: str | None = None) -> Any:
    inversions, path = java("fwi.runner.Inversion"), java("java.nio.file.Path")
    inversion = inversions.of(path.of(settings.file)) if settings.file else inversions.create()
    for key, text in settings.texts(output).items():
        inversion.set(key, text)
    for provider in providers():
        inversion.provide(provider)
    return inversion
