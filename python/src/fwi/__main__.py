"""The fwi command."""

import os
import subprocess
import sys

from fwi._errors import RunError
from fwi._install import home, java_home


def main() -> None:
    """Become the launcher, so that Java gets every signal."""
    try:
        os.environ["JAVA_HOME"] = str(java_home())
        launcher = home() / "bin/fwi"
    except RunError as error:
        sys.exit(f"Error: {error}")
    if os.name == "nt":
        sys.exit(subprocess.call([launcher.with_suffix(".cmd"), *sys.argv[1:]]))
    os.execvp("bash", ["bash", str(launcher), *sys.argv[1:]])


if __name__ == "__main__":
    main()
