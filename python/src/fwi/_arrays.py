"""Models and gathers, between NumPy and Java. Several parameters or components make a dict."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fwi._errors import InputError
from fwi._java import Array, java, to_java, to_list, to_numpy

Fields = dict[str, Array]
FieldsLike = ArrayLike | Mapping[str, ArrayLike]


def as_array(value: object, what: str) -> Array:
    """Return a float64 copy of an array, a tensor or nested lists."""
    detach = getattr(value, "detach", None)
    try:
        array = np.asanyarray(value if detach is None else detach().cpu().double())
    except ValueError as error:
        raise InputError(f"{what} is no array: {error}") from None
    if array.dtype.kind not in "fiub" or np.ma.is_masked(array):
        kind = "masked values" if np.ma.is_masked(array) else array.dtype
        raise InputError(f"{what} must hold real numbers, not {kind}.")
    return np.array(array, dtype=np.float64, order="C")


def as_fields(value: FieldsLike, default: str, what: str) -> Fields:
    """Return copies of arrays by their names. A lone array has the default name."""
    named = value if isinstance(value, Mapping) else {default: value}
    return {name: as_array(array, what) for name, array in named.items()}


def plain(named: dict[str, Any], default: str) -> Any:
    """Return the value of the default name if it is the only one, and else all."""
    return named[default] if list(named) == [default] else named


def from_model(model: Any) -> Any:
    """Return a Java model as an array, or as one for each parameter."""
    shape = tuple(model.grid().shape())
    return plain({str(p): to_numpy(model.get(p)).reshape(shape) for p in model.parameters()}, "vp")


def to_model(fields: Fields, start: Any) -> Any:
    """Return a Java model with some of its parameters replaced."""
    shape, known = tuple(start.grid().shape()), {str(p): p for p in start.parameters()}
    for name, values in fields.items():
        if name not in known:
            raise InputError(f"The model has {name!r}, but the experiment {', '.join(known)}.")
        if values.shape != shape:
            axes = "(nz, nx)" if len(shape) == 2 else "(nz, ny, nx)"
            hint = " Transpose it." if values.shape[::-1] == shape else ""
            raise InputError(f"{name} has the shape {values.shape}, but {axes} is {shape}.{hint}")
        start = start.with_(known[name], to_java(values.ravel()))
    return start


def from_gathers(gathers: Any) -> Any:
    """Return Java gathers as an array, or as one for each component."""
    rows, samples = _rows([gather.shot() for gather in gathers]), gathers[0].sampleCount()
    data = {name: np.zeros(_shape(each, samples)) for name, each in rows.items()}
    for shot, gather in enumerate(gathers):
        traces = to_numpy(gather.traces())
        for name, each in rows.items():
            data[name][shot, : len(each[shot])] = traces[each[shot]]
    return plain(data, "pressure")


def to_gathers(data: Fields, shots: Any, record: Any) -> Any:
    """Return the Java gathers of some shots."""
    rows = _rows(shots)
    if data.keys() != rows.keys():
        raise InputError(f"The data hold {list(data)}, but the receivers record {list(rows)}.")
    gathers = [np.zeros((len(shot.receivers()), record.count())) for shot in shots]
    for name, each in rows.items():
        if (given := data[name].shape) != (shape := _shape(each, record.count())):
            axes = "(shots, receivers, samples)"
            raise InputError(f"The {name} data have the shape {given}, but {axes} is {shape}.")
        for traces, indices, values in zip(gathers, each, data[name], strict=True):
            traces[indices] = values[: len(indices)]
    of = java("fwi.api.Gather").of
    return to_list(
        [of(s, record.interval(), to_java(g)) for s, g in zip(shots, gathers, strict=True)]
    )


def _rows(shots: Any) -> dict[str, list[Any]]:
    """Return, for each component that is recorded, the indices of its traces in each shot."""
    components = java("fwi.api.Component").values()
    rows = {str(c): [np.array(shot.receiversOf(c), int) for shot in shots] for c in components}
    return {name: each for name, each in rows.items() if any(map(len, each))}


def _shape(rows: list[Any], samples: int) -> tuple[int, int, int]:
    return len(rows), max(map(len, rows)), int(samples)
