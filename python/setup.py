"""Builds the jars with Maven, and puts the installation that holds them into the wheel."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


class BuildWithJars(build_py):
    def run(self) -> None:
        package = Path(self.build_lib, "fwi")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        if not (ROOT / "pom.xml").exists():
            raise SystemExit(
                "The wheel needs the Java sources: build it in a checkout, not an sdist."
            )
        if self.editable_mode:
            subprocess.run(["bash", ROOT / "fwi", "--version"], check=True)
            return
        maven = shutil.which("mvn") or ROOT / ("mvnw.cmd" if os.name == "nt" else "mvnw")
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "-Pnotices"]
        with tempfile.TemporaryDirectory() as folder:
            target = [f"-Dfwi.install={folder}", "--projects", "fwi-dist", "--also-make", "package"]
            subprocess.run([maven, *options, *target], cwd=ROOT, check=True)
            shutil.copytree(Path(folder, "fwi"), package / "home")


setup(cmdclass={"build_py": BuildWithJars})
