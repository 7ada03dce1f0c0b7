#!/usr/bin/env python3
"""Times one least-squares shot gradient in an installed Devito, on one thread.

The set-up favours speed: single precision, eighth order, the largest stable step, a sponge of 20
nodes with its division done beforehand, snapshots at the Nyquist rate, the imaging condition in
the adjoint operator, and the time derivative moved onto the residual. Compilation, allocation and
Python's argument checks are not timed. The last line printed is the best time in seconds.
"""

import argparse
import os
import time

os.environ.setdefault("DEVITO_LANGUAGE", "C")
os.environ.setdefault("DEVITO_LOGGING", "ERROR")

import devito as dv  # noqa: E402  (reads the environment on import)
import numpy as np  # noqa: E402

SPONGE = 20
COURANT = 0.55  # The limit of the eighth-order stencil in two dimensions is 0.5546.
DEPTH_IN_NODES = 5
RECEIVERS = 307


def ricker(times: np.ndarray, frequency: float) -> np.ndarray:
    phase = (np.pi * (frequency * times - 1.5)) ** 2
    return (1 - 2 * phase) * np.exp(-phase)


def seconds_in(operator: dv.Operator, steps: int, **sizes: int) -> float:
    """Runs an operator, and returns the processor seconds spent in its compiled code."""
    arguments = operator.arguments(time_m=0, time_M=steps - 1, **sizes)
    values = [arguments[parameter.name] for parameter in operator.parameters]
    function = operator.cfunction
    start = time.process_time()
    function(*values)
    return time.process_time() - start


def undisperse(
    series: np.ndarray, dt: float, frequency: float, times: np.ndarray | None = None, lag: float = 0
) -> np.ndarray:
    """Maps a source onto leapfrog steps, or traces from steps that begin at a lag to some times.

    Time is the first axis, and the frequency is the Ricker wavelet's (Koene and others 2018).
    """
    steps = lag + np.arange(len(series)) * dt
    stepped = np.arange(0, 4 * frequency, 1 / (2 * steps[-1]))
    true = np.sin(np.pi * stepped * dt) / (np.pi * dt)
    given, made, at = (true, stepped, steps) if times is None else (stepped, true, times)
    spectrum = np.exp(-2j * np.pi * np.outer(given, steps)) @ series
    return 2 * dt * (np.exp(2j * np.pi * np.outer(at, made)) * np.gradient(made) @ spectrum).real


class Job:
    """A source in the middle of a line of receivers that spans the model, five nodes down."""

    def __init__(self, velocity: np.ndarray, options: argparse.Namespace) -> None:
        h = options.spacing
        self.dt = options.dt or COURANT * h / options.max_velocity
        self.steps = int(np.ceil(options.length / self.dt)) + 2
        every = max(1, int(1 / (6 * options.frequency * self.dt)))
        padded = np.pad(velocity, SPONGE, mode="edge")
        # With unit spacing the stencil's weights are literals; the spacing goes into the Courant number.
        grid = dv.Grid(
            padded.shape, extent=tuple(n - 1 for n in padded.shape), origin=(-SPONGE, -SPONGE)
        )
        z, x = (
            np.maximum(0, abs(np.arange(n) - (n - 1) / 2) - (n - 1) / 2 + SPONGE)
            for n in padded.shape
        )
        damping = dv.Function(name="damping", grid=grid, space_order=0)
        damping.data[:] = 1 / (1 + 0.1 * (z[:, None] ** 2 + x**2) / SPONGE**2)
        courant2 = dv.Function(name="courant2", grid=grid, space_order=1)
        courant2.data[:] = (padded * self.dt / h) ** 2
        self.gradient = dv.Function(name="gradient", grid=grid, space_order=0)
        # Two buffers are enough, since the next field overwrites the previous one.
        self.p = p = dv.TimeFunction(
            name="p", grid=grid, time_order=2, space_order=8, save=dv.Buffer(2)
        )
        frame = dv.ConditionalDimension("frame", parent=grid.time_dim, factor=every)
        stored = dv.TimeFunction(
            name="stored",
            grid=grid,
            time_order=0,
            space_order=0,
            time_dim=frame,
            save=self.steps // every + 1,
        )
        last = velocity.shape[1] - 1
        self.offsets = (np.linspace(0, last, RECEIVERS) - last / 2) * h
        source = dv.SparseTimeFunction(
            name="source",
            grid=grid,
            npoint=1,
            nt=self.steps,
            coordinates=[(DEPTH_IN_NODES, last / 2)],
        )
        source.data[:, 0] = ricker(np.arange(self.steps) * self.dt, options.frequency)
        line = [(DEPTH_IN_NODES, column) for column in np.linspace(0, last, RECEIVERS)]
        self.traces = dv.SparseTimeFunction(
            name="traces", grid=grid, npoint=RECEIVERS, nt=self.steps, coordinates=line
        )

        def step(new: dv.TimeFunction, old: dv.TimeFunction) -> dv.Eq:
            return dv.Eq(new, old + damping * (2 * (p - old) + courant2 * p.laplace))

        self.forward = dv.Operator(
            [step(p.forward, p.backward), dv.Eq(stored, p)]
            + source.inject(p.forward, expr=source * courant2)
            + self.traces.interpolate(p),
            subs=grid.spacing_map,
        )
        self.adjoint = dv.Operator(
            [step(p.backward, p.forward), dv.Inc(self.gradient, stored * p)]
            + self.traces.inject(p.backward, expr=self.traces * courant2),
            subs=grid.spacing_map,
        )

    def run(self, operator: dv.Operator) -> float:
        """Runs an operator from rest, and returns its seconds."""
        self.p.data[:] = 0
        return seconds_in(operator, self.steps)

    def time_gradient(self) -> float:
        seconds = self.run(self.forward)
        self.traces.data[1:-1] = np.diff(self.traces.data, 2, axis=0)
        self.gradient.data[:] = 0
        seconds += self.run(self.adjoint)
        if not 0 < np.abs(self.gradient.data).max() < np.inf:
            raise SystemExit("The gradient is zero or not finite. Is the step stable?")
        return seconds


def error(
    traces: np.ndarray, interval: float, offsets: np.ndarray, velocity: float, frequency: float
) -> float:
    """Returns the relative L2 distance from the exact solution, beyond a wavelength from the source."""
    far = abs(offsets) >= velocity / frequency
    times = np.arange(traces.shape[1]) * interval
    du = 0.002
    slowness = np.cosh(np.arange(du / 2, 5, du)) / velocity
    exact = np.array(
        [
            ricker(times[:, None] - abs(r) * slowness, frequency).sum(axis=1) * du / (2 * np.pi)
            for r in offsets[far]
        ]
    )
    return float(np.linalg.norm(traces[far] - exact) / np.linalg.norm(exact))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", help="velocities in m/s, an NPY file of shape (nz, nx)")
    parser.add_argument("spacing", type=float, help="metres")
    parser.add_argument("frequency", type=float, help="of the Ricker wavelet, Hz")
    parser.add_argument("length", type=float, help="of the record, seconds")
    parser.add_argument("--max-velocity", type=float, default=5500, help="sets the step")
    parser.add_argument("--dt", type=float, help="seconds; by default just under the limit")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument(
        "--uniform",
        type=float,
        metavar="V",
        help="print the error at one velocity, and time nothing",
    )
    parser.add_argument(
        "--compare", metavar="NPY", help="with --uniform: also the error of this gather"
    )
    options = parser.parse_args()
    velocity = np.load(options.model)
    if options.uniform is None:
        job = Job(velocity, options)
        print(f"{min(job.time_gradient() for _ in range(options.repeats)):.4f}")
        return
    job = Job(np.full(velocity.shape, options.uniform), options)
    job.run(job.forward)
    every = max(1, int(1 / (10 * options.frequency * job.dt)))
    gathers = {"Devito": (np.array(job.traces.data[::every].T), every * job.dt)}
    if options.compare:
        other = np.load(options.compare).reshape(RECEIVERS, -1)
        gathers[options.compare] = (other, options.length / (other.shape[1] - 1))
    for name, (traces, interval) in gathers.items():
        print(
            f"{name}: {error(traces, interval, job.offsets, options.uniform, options.frequency):.2%}"
        )


if __name__ == "__main__":
    main()
