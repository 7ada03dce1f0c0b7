import re
import subprocess
import sys
from pathlib import Path

EXAMPLE = Path(__file__).parents[2] / "examples/camembert.py"


def test_the_example_inverts_the_camembert() -> None:
    finished = subprocess.run([sys.executable, EXAMPLE], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
    assert not finished.stderr
    assert float(re.search(r"model error ([\d.]+)\.", finished.stdout)[1]) < 0.6
    assert Path("camembert.png").read_bytes().startswith(b"\x89PNG")
