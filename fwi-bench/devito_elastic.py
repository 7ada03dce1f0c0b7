#!/usr/bin/env python3
"""Times one elastic shot gradient, by vp, vs and density, in fwi and in an installed Devito.

The job is an explosion under a free surface of water, with 400 two-component receivers and a record
of 6 s, on one thread. fwi's time is a whole evaluation in `fwi run`, and its memory the peak of the
process in `fwi gradient`.

Devito's set-up favours speed: velocity and stress in single precision, updated in place at eighth
order and the largest stable step, coefficients averaged beforehand, a plain sponge, and
snapshots of the velocity alone at the Nyquist rate. Only its compiled code is timed. The error of
the step is removed outside the timing, to show how near the two programs' records lie.
"""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from devito_gradient import dv, ricker, seconds_in, undisperse

WEIGHTS = (1225 / 1024, -245 / 3072, 49 / 5120, -5 / 7168)
SPACING = 20
FASTEST = 4800
DT = 0.545 * SPACING / FASTEST  # The limit of this stencil in two dimensions is 0.5497.
STRENGTH = 3  # Against a sponge of 130 nodes, one of 60 then leaves 0.6% in the record.
LENGTH = 6
INTERVAL = 0.008
SOURCE = (40.0, 5000.0)
RECEIVERS = [(460.0, 800.0 + 20 * i) for i in range(400)]
PARAMETERS = {"vp": "", "vs": ".vs", "density": ".density"}


def right_of(field: np.ndarray) -> np.ndarray:
    return np.pad(field, ((0, 0), (0, 1)), mode="edge")[:, 1:]


def below(field: np.ndarray) -> np.ndarray:
    return np.pad(field, ((0, 1), (0, 0)), mode="edge")[1:]


class Job:
    """Lengths are in nodes and times in steps, so that the stencil's weights are literals."""

    def __init__(self, models: Path, frequency: float, kind: str, sponge: int) -> None:
        self.frequency = frequency
        self.steps = int(np.ceil(LENGTH / DT)) + 2
        every = max(1, int(1 / (6 * frequency * DT)))
        vp, vs, density = (
            np.pad(
                np.load(models / f"elastic_{kind}_{name}.npy"),
                ((0, sponge), (sponge, sponge)),
                mode="edge",
            )
            for name in PARAMETERS
        )
        rows, columns = vp.shape
        grid = dv.Grid(vp.shape, extent=(rows - 1, columns - 1), origin=(0, -sponge))
        z, x = grid.dimensions
        t = grid.stepping_dim

        def function(name: str, values: Any = 0) -> dv.Function:
            made = dv.Function(name=name, grid=grid, space_order=1)
            made.data[:] = values
            return made

        def points(
            name: str, places: list[tuple[float, float]], down: float, right: float
        ) -> dv.SparseTimeFunction:
            nodes = np.array(places) / SPACING - (down, right)
            return dv.SparseTimeFunction(
                name=name, grid=grid, npoint=len(places), nt=self.steps, coordinates=nodes
            )

        modulus, rigidity = (density * (speed * DT / SPACING) ** 2 for speed in (vp, vs))
        modulus[0] = 0
        compliance = 1 / np.maximum(rigidity, 1e-20)
        compliance = compliance + right_of(compliance)
        m, lam = function("m", modulus), function("lam", modulus - 2 * rigidity)
        mu = function(
            "mu",
            np.where(
                compliance + below(compliance) < 1e19, 4 / (compliance + below(compliance)), 0
            ),
        )
        bx, bz = (
            function("bx", 2 / (density + right_of(density))),
            function("bz", 2 / (density + below(density))),
        )
        deep = np.maximum(0, np.arange(rows) - (rows - 1 - sponge))
        wide = np.maximum(
            0, abs(np.arange(columns) - (columns - 1) / 2) - (columns - 1) / 2 + sponge
        )
        damping = function(
            "damping", 1 / (1 + STRENGTH / sponge * (deep[:, None] ** 2 + wide**2) / sponge**2)
        )
        self.fields = [
            dv.TimeFunction(name=name, grid=grid, time_order=1, space_order=4, save=dv.Buffer(1))
            for name in ("vx", "vz", "txx", "tzz", "txz")
        ]
        vx, vz, txx, tzz, txz = self.fields
        frame = dv.ConditionalDimension("frame", parent=grid.time_dim, factor=every)
        frames = self.steps // every + 1
        sx, sz = (
            dv.TimeFunction(
                name=name, grid=grid, time_order=0, space_order=4, time_dim=frame, save=frames
            )
            for name in ("sx", "sz")
        )
        self.sums = [
            function(name) for name in ("by_bulk", "by_normal", "by_shear", "by_bx", "by_bz")
        ]
        source = points("source", [SOURCE], 0, 0)
        # The wavelet's sum acts on the stresses, so a step's velocities are half a step late.
        wavelet = undisperse(ricker(np.arange(self.steps) * DT, frequency), DT, frequency)
        source.data[:, 0] = -(vp[2, 0] ** 2) * DT**3 / SPACING**3 * np.cumsum(wavelet)
        self.traces = [points("rx", RECEIVERS, 0, 0.5), points("rz", RECEIVERS, 0.5, 0)]

        def dx(f: dv.TimeFunction, time: Any, half: int) -> Any:
            return sum(
                c * (f[time, z, x + k + half] - f[time, z, x - k - 1 + half])
                for k, c in enumerate(WEIGHTS)
            )

        def dz(f: dv.TimeFunction, time: Any, half: int) -> Any:
            return sum(
                c * (f[time, z + k + half, x] - f[time, z - k - 1 + half, x])
                for k, c in enumerate(WEIGHTS)
            )

        def stresses(new: Any) -> list[dv.Eq]:
            return [
                dv.Eq(txx[new, z, x], damping * (txx + m * dx(vx, t, 0) + lam * dz(vz, t, 0))),
                dv.Eq(tzz[new, z, x], damping * (tzz + lam * dx(vx, t, 0) + m * dz(vz, t, 0))),
                dv.Eq(txz[new, z, x], damping * (txz + mu * (dx(vz, t, 1) + dz(vx, t, 1)))),
            ]

        def forces(new: Any) -> tuple[Any, Any]:
            return dx(txx, new, 1) + dz(txz, new, 0), dx(txz, new, 0) + dz(tzz, new, 1)

        def velocities(new: Any) -> list[dv.Eq]:
            """Above the water lie the images of the pressure and of vz."""
            return [
                *(dv.Eq(tzz[new, -k, x], -tzz[new, k, x]) for k in range(1, 4)),
                dv.Eq(vx[new, z, x], damping * (vx + bx * forces(new)[0])),
                dv.Eq(vz[new, z, x], damping * (vz + bz * forces(new)[1])),
                *(dv.Eq(vz[new, -k - 1, x], vz[new, k, x]) for k in range(4)),
            ]

        self.forward = dv.Operator(
            stresses(t + 1)
            + source.inject((txx.forward, tzz.forward), expr=source)
            + velocities(t + 1)
            + [dv.Eq(sx, vx.forward), dv.Eq(sz, vz.forward)]
            + self.traces[0].interpolate(vx.forward)
            + self.traces[1].interpolate(vz.forward),
            subs=grid.spacing_map,
        )
        # The adjoint stresses against the stored strain rates; the compliances come once, at the end.
        exx, ezz, exz = dx(sx, frame, 0), dz(sz, frame, 0), dx(sz, frame, 1) + dz(sx, frame, 1)
        products = (
            (txx.backward + tzz.backward) * (exx + ezz),
            (txx.backward - tzz.backward) * (exx - ezz),
            txz.backward * exz,
            forces(t - 1)[0] * sx,
            forces(t - 1)[1] * sz,
        )
        self.adjoint = dv.Operator(
            stresses(t - 1)
            + velocities(t - 1)
            + self.traces[0].inject(vx.backward, expr=self.traces[0] * bx)
            + self.traces[1].inject(vz.backward, expr=self.traces[1] * bz)
            + [dv.Inc(total, product) for total, product in zip(self.sums, products, strict=True)],
            subs=grid.spacing_map,
        )

    def run(self, operator: dv.Operator) -> float:
        for field in self.fields:
            field.data_with_halo[:] = 0
        return seconds_in(operator, self.steps)

    def record(self, samples: int) -> np.ndarray:
        """Returns the traces of vx and then of vz."""
        self.run(self.forward)
        traces = np.hstack([np.array(component.data) for component in self.traces])
        return undisperse(traces, DT, self.frequency, np.arange(samples) * INTERVAL, lag=1.5 * DT).T

    def time_gradient(self) -> float:
        seconds = self.run(self.forward)
        for component in self.traces:
            component.data[:] /= np.abs(component.data).max()
        seconds += self.run(self.adjoint)
        if not all(0 < np.abs(total.data).max() < np.inf for total in self.sums):
            raise SystemExit("The gradient is zero or not finite. Is the step stable?")
        return seconds


def fwi(launcher: str, command: str, models: Path, frequency: float, output: Path) -> int:
    """Runs a command of fwi on the job, and returns its peak memory in MiB."""
    settings = (
        f"propagator=elastic propagator.free-surface=true model.spacing={SPACING} model.max={FASTEST}"
        f" model.density.min=1000 model.density.max=2700 sources.z={SOURCE[0]} sources.x={SOURCE[1]}"
        f" receivers.z={RECEIVERS[0][0]} receivers.x={RECEIVERS[0][1]}..{RECEIVERS[-1][1]}"
        f" receivers.count={len(RECEIVERS)} receivers.component=vx,vz wavelet.frequency={frequency}"
        f" record.length={LENGTH} record.interval={INTERVAL} invert=vp,vs,density misfit=l2 iterations=5 threads=1"
    ).split()
    for kind in ("true", "initial"):
        settings += [
            f"model.{kind}{key}={models}/elastic_{kind}_{name}.npy"
            for name, key in PARAMETERS.items()
        ]
    file = output / "job.properties"
    file.write_text("\n".join(settings))
    with open(output / "log.txt", "w") as log:
        process = subprocess.Popen(
            [launcher, command, file, f"output={output / command}"], stdout=log, stderr=log
        )
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit((output / "log.txt").read_text())
    return usage.ru_maxrss // 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "models", type=Path, help="the folder of elastic_true_vp.npy and the other five"
    )
    parser.add_argument("--frequency", type=float, default=5, help="of the Ricker wavelet, Hz")
    parser.add_argument(
        "--sponges", type=int, nargs="+", default=[20, 45], help="Devito's, in nodes"
    )
    parser.add_argument(
        "--fwi", default=str(Path(__file__).parent.parent / "fwi"), help="the launcher"
    )
    options = parser.parse_args()
    models = options.models.resolve()
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder)
        peaks = {
            name: fwi(options.fwi, name, models, options.frequency, output)
            for name in ("simulate", "gradient", "run")
        }
        # The first iterations are left to the compiler's warm-up.
        history = np.genfromtxt(output / "run/history.csv", delimiter=",", names=True)[1:]
        ours = min(np.diff(history["seconds"]) / np.diff(history["evaluations"]))
        record = np.vstack(
            [np.load(output / f"simulate/data-{name}.npy")[0] for name in ("vx", "vz")]
        )
    print(f"fwi, {options.frequency:g} Hz: {ours:.2f} s, {peaks['gradient']} MiB")
    for sponge in options.sponges:
        job = Job(models, options.frequency, "true", sponge)
        distance = np.linalg.norm(job.record(record.shape[1]) - record) / np.linalg.norm(record)
        job = Job(models, options.frequency, "initial", sponge)
        theirs = min(job.time_gradient() for _ in range(3))
        print(
            f"Devito, sponge of {sponge}: {theirs:.2f} s ({theirs / ours:.2f} times), {distance:.1%} from fwi's record"
        )


if __name__ == "__main__":
    main()
