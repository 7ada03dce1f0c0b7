package fwi.wave.volume;

/** The thickness of the absorbing layers, in nodes. */
public record Padding(int top, int bottom, int sides) {}
