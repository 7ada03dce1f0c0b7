"""Python values as the texts and files that settings are."""

import os
import re
import tempfile
import weakref
import zlib
from collections.abc import Mapping
from pathlib import Path
from shutil import rmtree

import numpy as np

from fwi._arrays import as_array
from fwi._errors import InputError
from fwi._java import Array, java
from fwi._misfits import name_of

File = str | os.PathLike[str]
Values = Mapping[str, object]
_ARRAYS = r"(model\.(true|initial|mask)|data\.observed)(\.(vs|density|vx|vz))?"


class Settings:
    """A settings file and overrides. An array becomes an NPY file, and so meets every check."""

    def __init__(self, file: File | Values | None, values: Values | None) -> None:
        if isinstance(file, Mapping):
            values, file = {**file, **(values or {})}, None
        self.file = None if file is None else os.path.abspath(file)
        self.values = {k.lower(): _plain(k.lower(), v) for k, v in (values or {}).items()}
        self._scratch: Path | None = None

    def plus(self, values: Values) -> "Settings":
        """Return these settings with further overrides."""
        more = Settings(self.file, values)
        more.values = self.values | more.values
        return more

    def lookup(self, key: str) -> str | None:
        """Return the text of a key, or for `output` its path; None if it is not set."""
        if key in self.values:
            given = self.values[key]
            return None if isinstance(given, str) and given == "none" else str(given)
        if self.file is None:
            return None
        read = java("fwi.settings.Settings").read(java("java.nio.file.Path").of(self.file))
        found = read.setting(key).orElse(None)
        return None if found is None else str(found.path() if key == "output" else found.text())

    def scratch(self) -> Path:
        """Return a folder that lasts as long as these settings."""
        if self._scratch is None:
            self._scratch = Path(tempfile.mkdtemp(prefix="fwi-"))
            weakref.finalize(self, rmtree, self._scratch, ignore_errors=True)
        return self._scratch

    def texts(self, folder: str | None = None) -> dict[str, str]:
        """Return the overrides. Arrays that go into a run's folder let the command resume it."""
        texts = {}
        for key, value in self.values.items():
            if isinstance(value, str):
                texts[key] = value
                continue
            checksum = zlib.crc32(value.data, zlib.crc32(str(value.shape).encode()))
            name = "".join(c if c.isalnum() or c in ".-" else "_" for c in key)
            file = Path(folder or self.scratch(), f"{name}-{checksum:08x}.npy").absolute()
            if not file.exists():
                file.parent.mkdir(parents=True, exist_ok=True)
                np.save(partial := file.with_suffix(f".{os.getpid()}.npy"), value)
                partial.replace(file)
            texts[key] = str(file)
        return texts


def _plain(key: str, value: object) -> str | Array:
    if value is None or isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, int | np.integer):
        return str(value)
    if callable(value):
        return name_of(value)
    if isinstance(value, list | tuple) and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    array = as_array(value, key)
    if array.ndim > 1 or (array.ndim == 1 and key == "wavelet"):
        return array
    if array.ndim == 1 and re.fullmatch(_ARRAYS, key):
        raise InputError(f"{key} has the shape {array.shape}, and needs at least two axes.")
    return ", ".join(repr(float(number)).removesuffix(".0") for number in array.flat)
