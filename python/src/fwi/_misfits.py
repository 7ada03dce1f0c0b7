"""Python functions as misfits."""

import inspect
import re
import traceback
import zlib
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeVar

import jpype
import numpy as np

from fwi._errors import InputError
from fwi._java import carried, java, to_java, to_list, to_numpy

F = TypeVar("F", bound=Callable[..., Any])
Evaluate = Callable[[dict[str, Any]], Any]

_INPUTS = ("synthetic", "observed", "interval", "offsets")
_OPTIONS = {bool: "flag", int: "integer", float: "real", str: "text"}
_misfits: dict[str, "_Misfit"] = {}


def misfit(name: str, *, exempt: Mapping[str, str] | None = None) -> Callable[[F], F]:
    """Make a function a misfit, which `misfit = NAME` then selects.

    It takes the keywords `synthetic` and `observed`, arrays (receivers, samples), and any of
    `interval` (s) and `offsets` (m). Each keyword with a default is an option, `misfit.KEYWORD`.
    It returns the value, and its derivative by each synthetic sample. `exempt` names the laws of
    `fwi.check` that do not apply, each with its reason.
    """
    return registering(name, exempt, lambda function: lambda given: function(**given))


def registering(
    name: str, exempt: Mapping[str, str] | None, adapt: Callable[[Callable[..., Any]], Evaluate]
) -> Callable[[F], F]:
    """Return a decorator that registers a function, in place of any with the same name."""
    if not isinstance(name, str):
        raise InputError('A misfit needs a name, as in @fwi.misfit("my-idea").')
    if not re.fullmatch(r"[a-z0-9]+([.-][a-z0-9]+)*", name):
        raise InputError(f"The misfit's name is {name!r}. Use lower case and hyphens: 'my-idea'.")

    def register(function: F) -> F:
        _misfits[name] = _Misfit(name, function, adapt(function), dict(exempt or {}))
        return function

    return register


def providers() -> list[Any]:
    """Return the registered misfits, as Java objects."""
    return [known.provider for known in list(_misfits.values())]


def name_of(function: object) -> str:
    """Return the name under which a function is registered."""
    for name, known in _misfits.items():
        if known.function is function:
            return name
    raise InputError(f'{function!r} is no misfit. Put @fwi.misfit("my-idea") above it.')


class _Misfit:
    """Java starts only when the provider is needed, so that an import does not start it."""

    def __init__(
        self, name: str, function: Callable[..., Any], evaluate: Evaluate, exempt: dict[str, str]
    ) -> None:
        self.name, self.function, self.evaluate, self.exempt = name, function, evaluate, exempt
        self.checksum = _checksum(function)
        self.takes = inspect.signature(function).parameters
        if not {"synthetic", "observed"} <= self.takes.keys():
            raise InputError(f"The misfit {name} must take the keywords synthetic and observed.")
        named = [p for p in self.takes.values() if p.kind != p.VAR_KEYWORD]
        self.defaults = {p.name: p.default for p in named if p.name not in _INPUTS}
        for key, default in self.defaults.items():
            if type(default) not in _OPTIONS:
                raise InputError(
                    f"The misfit {name} takes {key}. That is none of {', '.join(_INPUTS)}, so it"
                    " is an option, and needs a float, an int, a bool or a str as its default."
                )

    @cached_property
    def provider(self) -> Any:
        if java("fwi.python.Host").isInstalledMisfit(self.name):
            del _misfits[self.name]
            raise InputError(f"fwi has a misfit named {self.name} already. Rename yours.")
        options = [_option(key, default, key) for key, default in self.defaults.items()]
        about = "Of the function's source, so that a run is not resumed with another"
        options.append(_option("checksum", self.checksum, about))
        description = (inspect.getdoc(self.function) or "A Python function").splitlines()[0]
        proxy = jpype.JProxy(java("fwi.python.PythonMisfit$Function"), inst=self)
        misfits = java("fwi.python.PythonMisfit")
        return misfits(self.name, description, to_list(options), self.exempt, proxy)

    def call(self, synthetic: Any, observed: Any, interval: Any, offsets: Any, values: Any) -> Any:
        try:
            inputs = to_numpy(synthetic), to_numpy(observed), float(interval), to_numpy(offsets)
            given = {key: x for key, x in zip(_INPUTS, inputs, strict=True) if key in self.takes}
            for (key, default), value in zip(self.defaults.items(), values, strict=False):
                given[key] = type(default)(value)
            return _evaluation(self.evaluate(given), inputs[0].shape)
        except InputError as refusal:
            raise java("fwi.api.InputException")(str(refusal)) from None
        except BaseException as error:
            last = traceback.extract_tb(error.__traceback__)[-1]
            text = f"{type(error).__name__}: {error} ({last.filename}, line {last.lineno})"
            raise carried(error, text) from None


def _option(key: str, default: object, about: str) -> Any:
    factory = getattr(java("fwi.api.Option"), _OPTIONS[type(default)])
    unit = [""] if type(default) in (float, int) else []
    return factory(key.replace("_", "-").lower(), default, *unit, about)


def _checksum(function: Callable[..., Any]) -> str:
    try:
        source = inspect.getsource(function).encode()
    except (OSError, TypeError):
        code = getattr(function, "__code__", None)
        constants = [c for c in code.co_consts if isinstance(c, int | float)] if code else []
        source = (code.co_code if code else b"") + repr(constants).encode()
    return f"crc-{zlib.crc32(source):08x}"


def _evaluation(returned: Any, shape: tuple[int, ...]) -> Any:
    if not isinstance(returned, tuple | list) or len(returned) != 2 or np.ndim(returned[0]) != 0:
        raise ValueError("A misfit must return a pair: one number, and the adjoint source.")
    adjoint = np.asarray(returned[1])
    if adjoint.shape != shape or adjoint.dtype.kind not in "fiu":
        raise ValueError(
            f"The adjoint source is {adjoint.dtype} with the shape {adjoint.shape}. It must be"
            f" real, with the gather's shape {shape}."
        )
    return java("fwi.api.Evaluation").of(float(returned[0]), to_java(adjoint))
