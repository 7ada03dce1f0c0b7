package fwi.wave;

import fwi.stepping.Vectors;
import java.util.function.Function;

/** A family of kernels. */
record Kernels(String name, Function<Scheme, Kernel> factory) {
  static final Kernels SCALAR = new Kernels("scalar", ScalarKernel::new);

  private static final class Choice {
    static final Kernels BEST = choose();
  }

  /** Returns the fastest kernels that this JVM can run; it logs why if they are slow. */
  static Kernels best() {
    return Choice.BEST;
  }

  private static Kernels choose() {
    return Vectors.usable(vectors -> Kernels.class.getModule().addReads(vectors))
        ? new Kernels(Vectors.describe(VectorKernel.bits()), VectorKernel::of)
        : SCALAR;
  }
}
