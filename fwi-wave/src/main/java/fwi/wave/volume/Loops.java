package fwi.wave.volume;

import static fwi.stepping.Uninlined.apart;

import java.util.function.Consumer;

/** A kernel's loops, each of which is compiled on its own. */
record Loops(
    Kernel kernel,
    Consumer<Block> interior,
    Consumer<Block> layer,
    Consumer<Block> side,
    Consumer<Block> snapshot,
    Consumer<Block> pack,
    Consumer<Block> image) {

  static Loops of(Kernel kernel) {
    return new Loops(
        kernel,
        apart(kernel::interior),
        apart(kernel::layer),
        apart(kernel::side),
        apart(kernel::snapshot),
        apart(kernel::pack),
        apart(kernel::image));
  }
}
