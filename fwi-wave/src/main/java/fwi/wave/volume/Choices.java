package fwi.wave.volume;

import java.util.Optional;

/**
 * What the user has chosen, or left to the solver.
 *
 * @param dt the time step, in seconds
 * @param radius half the stencil's order
 * @param thinnest the fewest nodes in an absorbing layer
 * @param thickest and the most
 * @param memory in bytes
 * @param exhaustive whether to update every node and store every step
 */
public record Choices(
    Optional<Double> dt,
    int radius,
    boolean freeSurface,
    int thinnest,
    int thickest,
    Optional<Long> memory,
    boolean exhaustive) {}
