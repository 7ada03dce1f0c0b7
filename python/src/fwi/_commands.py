"""The commands that judge a misfit, run in this process so that they know Python's misfits."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fwi._errors import InputError, RunError
from fwi._java import call, java, to_list
from fwi._misfits import name_of, providers
from fwi._settings import File, Settings, Values


@dataclass(frozen=True, repr=False)
class Report:
    """What a command printed, and the rows of its table. It is true if nothing failed."""

    passed: bool
    text: str
    rows: tuple[dict[str, str], ...] = ()
    folder: Path | None = None

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Report(passed={self.passed})"


def check(kind: str, name: str | Callable[..., Any], settings: Values | None = None) -> Report:
    """Test a provider against the laws of its kind, and print each verdict."""
    word = name if isinstance(name, str) else name_of(name)
    return _execute(["check", "--", kind, word], Settings(None, settings))


def compare(
    file: File | Values | None = None,
    settings: Values | None = None,
    *,
    resume: bool = False,
    overwrite: bool = False,
) -> Report:
    """Run each combination of settings such as {"misfit": "l2|my-idea"}, and print the ranking."""
    given = Settings(file, settings)
    if given.file is None:
        (empty := given.scratch() / "python.properties").write_text("seed = 0\n", encoding="ascii")
    flags = _flags(resume=resume, overwrite=overwrite)
    return _execute(["compare", *flags, given.file or str(empty)], given, "comparison.csv")


def benchmark(
    settings: Values | None = None,
    *,
    quick: bool = False,
    resume: bool = False,
    overwrite: bool = False,
) -> Report:
    """Put contestants such as {"misfit": "l2|my-idea"} through the cases, and print the scores."""
    flags = _flags(quick=quick, resume=resume, overwrite=overwrite)
    return _execute(["benchmark", *flags], Settings(None, settings), "scorecard.csv")


def _flags(**wanted: bool) -> list[str]:
    return [f"--{flag}" for flag, given in wanted.items() if given]


def _execute(words: list[str], settings: Settings, table: str | None = None) -> Report:
    out, err = java("java.io.StringWriter")(), java("java.io.StringWriter")()

    def execute() -> int:
        pairs = [f"{k}={text}" for k, text in settings.texts(settings.lookup("output")).items()]
        return int(java("fwi.python.Host").execute(to_list(providers()), out, err, words + pairs))

    code, text = call(execute), str(out)
    if code == 2 or (code and not text):
        raise (InputError if code == 2 else RunError)(str(err).strip().removeprefix("Error: "))
    print(text, end="")
    where = re.search(r"^Results are in (.*?)\r?$", text, re.MULTILINE)
    if table is None or where is None:
        return Report(code == 0, text)
    with Path(where[1], table).open(encoding="utf-8", newline="") as file:
        return Report(code == 0, text, tuple(csv.DictReader(file)), Path(where[1]))
