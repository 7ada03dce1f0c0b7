"""Reads and writes files with NumPy and segyio, for InteropTest to compare with."""
import sys
from pathlib import Path

import numpy as np
import segyio

folder = Path(sys.argv[1])
field = segyio.TraceField


def scaled(value: float, scalar: int) -> float:
    return value / -scalar if scalar < 0 else value * max(scalar, 1)


def report(name: str, values: object) -> None:
    print(name, *np.asarray(values, dtype=float).ravel().tolist())


for path in sorted(folder.glob("ours-*")):
    if path.suffix == ".npy":
        array = np.load(path)
        report(path.name, [*array.shape, *array.ravel()])
        continue
    opener = segyio.su.open if path.suffix == ".su" else segyio.open
    order = "little" if path.suffix == ".su" else "big"
    with opener(str(path), ignore_geometry=True, endian=order) as file:
        traces = file.trace.raw[:]
        report(path.name, [*traces.shape, *traces.ravel()])
        report(path.name + ":headers", [
            [h[field.FieldRecord],
             h[field.TRACE_SAMPLE_INTERVAL],
             scaled(h[field.SourceX], h[field.SourceGroupScalar]),
             scaled(h[field.SourceDepth], h[field.ElevationScalar]),
             scaled(h[field.GroupX], h[field.SourceGroupScalar]),
             -scaled(h[field.ReceiverGroupElevation], h[field.ElevationScalar])]
            for h in file.header])

cube = np.arange(24).reshape(2, 3, 4)
for code in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split():
    shift = 0 if code[0] == "u" else -12
    for name, mark in (("little", "<"), ("big", ">")):
        for order in "CF":
            array = np.asarray(cube + shift, dtype=mark + code, order=order)
            np.save(folder / f"numpy-{code}-{name}-{order}.npy", array)
for version in (2, 3):
    with open(folder / f"numpy-f8-version{version}.npy", "wb") as file:
        np.lib.format.write_array(file, cube - 12.0, version=(version, 0))
if np.finfo(np.longdouble).nmant == 63:
    np.save(folder / "numpy-f16.npy", (cube - 12).astype(np.longdouble))
np.save(folder / "bool.npy", cube % 2 == 1)
np.save(folder / "complex.npy", cube * 1j)
np.savez(folder / "archive.npz", cube)
np.savetxt(folder / "grid.txt", cube[0] - 12.5, header="a title")

for code, kind in ((1, "f4"), (2, "i4"), (3, "i2"), (5, "f4"), (8, "i1")):
    # segyio 1.8 swaps short samples in blocks of four bytes when it writes little-endian.
    for order in ("big",) if code in (3, 8) else ("big", "little"):
        spec = segyio.spec()
        spec.format, spec.endian, spec.tracecount = code, order, 6
        spec.samples = np.arange(4) * 2.0
        with segyio.create(str(folder / f"segyio-{code}-{order}.sgy"), spec) as file:
            for i, trace in enumerate((cube - 12).reshape(6, 4).astype(kind)):
                file.header[i] = {field.TraceNumber: i + 1}
                file.trace[i] = trace

with segyio.open(str(folder / "volume.sgy")) as file:
    volume = segyio.tools.cube(file)
    report("volume", [*volume.shape, *volume.ravel()])
with segyio.open(str(folder / "areal.sgy"), ignore_geometry=True) as file:
    h = file.header[0]
    keys = (field.SourceX, field.SourceY, field.GroupX, field.GroupY)
    place = [scaled(h[key], h[field.SourceGroupScalar]) for key in keys]
    report("areal", [*place, h[field.offset], h[field.TraceIdentificationCode]])
# segyio's cube is (inline, crossline, depth), and ours is (depth, inline, crossline).
by_lines = np.ascontiguousarray(cube.transpose(1, 2, 0), dtype="f4")
segyio.tools.from_array3D(str(folder / "cube-of-segyio.sgy"), by_lines)
