package fwi.wave;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Function;

/** A family of kernels, and the one place that chooses between them. */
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
    Optional<String> obstacle = obstacle();
    if (obstacle.isEmpty()) {
      return new Kernels("vector, " + VectorKernel.bits() + " bits", VectorKernel::of);
    }
    System.getLogger(Kernels.class.getName())
        .log(
            Level.WARNING,
            "Using the scalar kernel, which is many times slower: " + obstacle.get());
    return SCALAR;
  }

  /** Where vector operations are emulated, they are slower still than scalar ones. */
  private static Optional<String> obstacle() {
    try {
      // The launcher loads the module after the start, so it need not be in the boot layer.
      Module vectors = Class.forName("jdk.incubator.vector.VectorShape", false, null).getModule();
      Kernels.class.getModule().addReads(vectors);
    } catch (ClassNotFoundException absent) {
      return Optional.of("start Java with --add-modules jdk.incubator.vector.");
    }
    if (flag("UseFMA").equals("false")) {
      return Optional.of("this processor has no fused multiply-add.");
    }
    if (flag("TieredStopAtLevel").matches("[0-3]") || flag("UseCompiler").equals("false")) {
      return Optional.of("the optimizing compiler is off; remove -XX:TieredStopAtLevel or -Xint.");
    }
    if (VectorKernel.bits() < 128) {
      return Optional.of("this processor has no vectors of 128 bits or more.");
    }
    return Optional.empty();
  }

  private static String flag(String name) {
    try {
      var bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return bean == null ? "" : bean.getVMOption(name).getValue();
    } catch (IllegalArgumentException notHotSpot) {
      return "";
    }
  }
}
