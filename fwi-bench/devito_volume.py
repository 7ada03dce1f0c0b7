#!/usr/bin/env python3
"""Times one least-squares shot gradient on a cube in an installed Devito, on one thread.

The cube has nodes 10 m apart and 2000 m/s at its top, rising to 3000 m/s. A Ricker wavelet of 16 Hz
has five nodes to its shortest wavelength there. The source lies amid 51 x 51 receivers, 50 m down.

The set-up favours speed, as that of devito_gradient.py does. The sponge is held as three lines, and
the cache blocks are the best of several tried. Snapshots leave the sponge out, and all are kept in
memory. The error of the time step is removed outside the timing (Koene and others 2018).
"""

import argparse
import resource

import numpy as np
from devito_gradient import dv, ricker, seconds_in, undisperse

SPACING = 10
SLOWEST, FASTEST = 2000, 3000
FREQUENCY = 16
DT = (
    0.45 * SPACING / FASTEST
)  # The limit of the eighth-order stencil in three dimensions is 0.4529.
DEPTH_IN_NODES = 5
RECEIVERS = 51
BLOCKS = [(4, 16), (8, 8), (16, 16), (32, 8), (64, 8), (64, 16), (256, 8), (256, 16), (256, 32)]


class Job:
    """The two operators of a gradient, and their fields."""

    def __init__(self, side: int, sponge: int, steps: int) -> None:
        self.side, self.sponge, self.steps = side, sponge, steps
        n = side + 2 * sponge
        grid = dv.Grid((n,) * 3, extent=(n - 1,) * 3, origin=(-sponge,) * 3)

        class Cube(dv.SubDomain):  # type: ignore[misc]
            name = "cube"

            def define(
                self, dimensions: tuple[dv.Dimension, ...]
            ) -> dict[dv.Dimension, tuple[str, int, int]]:
                return dict.fromkeys(dimensions, ("middle", sponge, sponge))

        cube = Cube(grid=grid)
        depth = np.maximum(0, abs(np.arange(n) - (n - 1) / 2) - (side - 1) / 2) / sponge
        damping = 1
        for axis in grid.dimensions:
            line = dv.Function(
                name=f"damping_{axis}", grid=grid, dimensions=(axis,), shape=(n,), space_order=0
            )
            line.data[:] = 1 / (1 + depth**2 / sponge)
            damping *= line
        self.courant2 = courant2 = dv.Function(name="courant2", grid=grid, space_order=1)
        self.gradient = dv.Function(name="gradient", grid=cube, space_order=0)
        self.p = p = dv.TimeFunction(
            name="p", grid=grid, time_order=2, space_order=8, save=dv.Buffer(2)
        )
        every = int(1 / (6 * FREQUENCY * DT))
        frame = dv.ConditionalDimension("frame", parent=grid.time_dim, factor=every)
        stored = dv.TimeFunction(
            name="stored",
            grid=cube,
            time_order=0,
            space_order=0,
            time_dim=frame,
            save=steps // every + 1,
        )
        middle = (side - 1) / 2
        source = dv.SparseTimeFunction(
            name="source",
            grid=grid,
            npoint=1,
            nt=steps,
            coordinates=[(DEPTH_IN_NODES, middle, middle)],
        )
        source.data[:, 0] = (
            undisperse(ricker(np.arange(steps) * DT, FREQUENCY), DT, FREQUENCY) / SPACING
        )
        along = np.linspace(0, side - 1, RECEIVERS)
        places = np.array([(DEPTH_IN_NODES, y, x) for y in along for x in along])
        self.offsets = np.hypot(*(places[:, 1:] - middle).T) * SPACING
        self.traces = dv.SparseTimeFunction(
            name="traces", grid=grid, npoint=len(places), nt=steps, coordinates=places
        )

        def step(new: dv.TimeFunction, old: dv.TimeFunction) -> dv.Eq:
            return dv.Eq(new, old + damping * (2 * (p - old) + courant2 * p.laplace))

        self.forward = dv.Operator(
            [step(p.forward, p.backward), dv.Eq(stored, p, subdomain=cube)]
            + source.inject(p.forward, expr=source * courant2)
            + self.traces.interpolate(p),
            subs=grid.spacing_map,
        )
        self.adjoint = dv.Operator(
            [step(p.backward, p.forward), dv.Inc(self.gradient, stored * p, subdomain=cube)]
            + self.traces.inject(p.backward, expr=self.traces * courant2),
            subs=grid.spacing_map,
        )
        self.load(FASTEST)
        self.blocks = min(
            BLOCKS, key=lambda blocks: min(self.run(self.forward, blocks, 6) for _ in range(2))
        )

    def load(self, bottom: float) -> None:
        """Sets a velocity that runs evenly from the slowest to that at the bottom."""
        velocity = np.pad(np.linspace(SLOWEST, bottom, self.side), self.sponge, mode="edge")
        self.courant2.data[:] = (velocity[:, None, None] * DT / SPACING) ** 2

    def run(self, operator: dv.Operator, blocks: tuple[int, int], steps: int) -> float:
        """Runs an operator from rest, and returns the processor seconds spent in its compiled code."""
        self.p.data[:] = 0
        rows, lines = (min(size, self.side) for size in blocks)
        return seconds_in(operator, steps, x0_blk0_size=rows, y0_blk0_size=lines)

    def time_gradient(self) -> float:
        seconds = self.run(self.forward, self.blocks, self.steps)
        self.traces.data[1:-1] = np.diff(self.traces.data, 2, axis=0)
        seconds += self.run(self.adjoint, self.blocks, self.steps)
        if not 0 < np.abs(self.gradient.data).max() < np.inf:
            raise SystemExit("The gradient is zero or not finite. Is the step stable?")
        return seconds

    def error(self) -> float:
        """Returns the relative L2 distance from the exact solution at the slowest velocity, beyond a wavelength."""
        self.load(SLOWEST)
        self.run(self.forward, self.blocks, self.steps)
        far = self.offsets >= SLOWEST / FREQUENCY
        r = self.offsets[far]
        times = np.arange(self.steps) * DT
        exact = ricker(times[:, None] - r / SLOWEST, FREQUENCY) / (4 * np.pi * r)
        traces = undisperse(np.array(self.traces.data)[:, far], DT, FREQUENCY, times)
        return float(np.linalg.norm(traces - exact) / np.linalg.norm(exact))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("side", type=int, help="nodes")
    parser.add_argument(
        "--sponge", type=int, default=20, help="nodes; a thicker one is slower and more accurate"
    )
    parser.add_argument("--steps", type=int, default=1000)
    options = parser.parse_args()
    job = Job(options.side, options.sponge, options.steps)
    seconds = job.time_gradient()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    print(
        f"Devito, {options.side} nodes a side, sponge of {options.sponge}, blocks of {job.blocks}:"
        f" {seconds:.1f} s, {peak} MiB, error {job.error():.2%}"
    )


if __name__ == "__main__":
    main()
