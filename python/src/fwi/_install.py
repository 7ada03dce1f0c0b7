"""Where fwi's jars and Java are."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from fwi._errors import RunError

GET_JAVA = (
    "Install a JDK, 17 or newer: `conda install -c conda-forge openjdk`, `apt install default-jdk`,"
    " `brew install openjdk` or one from https://adoptium.net. Put it on the PATH or in JAVA_HOME."
)


def home() -> Path:
    """Return the installation in the wheel or, in a checkout, the one that ./fwi built."""
    package = Path(__file__).resolve().parent
    for folder in package / "home", package / "../../../fwi-dist/target/quick/fwi":
        if (folder / "lib").is_dir():
            return folder.resolve()
    raise RunError("fwi's jars are missing. In a checkout, ./fwi --version builds them.")


def java_home() -> Path:
    """Return the Java in JAVA_HOME, else that of this conda environment, else that on the PATH."""
    given = os.environ.get("JAVA_HOME")
    own = [Path(sys.prefix, "lib/jvm/bin"), Path(sys.prefix, "Library/lib/jvm/bin")]
    folders = [Path(given, "bin")] if given else [*own, *os.get_exec_path()]
    java = shutil.which("java", path=os.pathsep.join(map(str, folders)))
    if java is None:
        where = f" in JAVA_HOME, which is {given}" if given else ""
        raise RunError(f"fwi found no Java{where}. {GET_JAVA}")
    # What is on the PATH may be a link or a stub, so Java is asked where it lives.
    command = [java, "-XshowSettings:properties", "-version"]
    said = subprocess.run(command, capture_output=True, check=False).stderr
    properties = dict(re.findall(r"(\S+) = (.*?)\r?\n", os.fsdecode(said)))
    version = properties.get("java.specification.version")
    if version is None:
        raise RunError(f"{java} does not start: {os.fsdecode(said).strip()} {GET_JAVA}")
    if float(version) < 17:
        raise RunError(f"{java} is Java {version}, which is too old. {GET_JAVA}")
    return Path(properties["java.home"])


def java_options() -> list[str]:
    """Return the options that bin/fwi would give Java."""
    lines = (home() / "conf/jvm.options").read_text(encoding="utf-8").splitlines()
    options = [line for line in lines if line.startswith("-")]
    plugins = os.environ.get("FWI_PLUGINS") or home() / "plugins"
    options += [f"-Dfwi.home={home()}", f"-Dfwi.plugins={plugins}"]
    pages = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    if pages.exists() and "[never]" not in pages.read_text(encoding="ascii"):
        options.append("-XX:+UseTransparentHugePages")
    own = os.environ.get("JAVA_OPTS", "")
    chosen = own + os.environ.get("JAVA_TOOL_OPTIONS", "")
    if re.search(r"\+Use(Serial|Parallel|Z|Shenandoah|Epsilon)GC", chosen):
        options += ["-XX:-UseG1GC", "-XX:GCTimeRatio=12"]
    return options + own.split()
