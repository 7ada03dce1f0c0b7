package fwi.stepping;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.Consumer;

/** The one place that chooses between vector and scalar kernels. It never links the Vector API. */
public final class Vectors {
  private static final Optional<Module> MODULE = choose();

  private Vectors() {}

  /**
   * Says whether vector kernels run well here; the log says once why not.
   *
   * @param addReads lets the caller's module read the Vector API, which only that module may do
   */
  public static boolean usable(Consumer<Module> addReads) {
    MODULE.ifPresent(addReads);
    return MODULE.isPresent();
  }

  /** Returns the value of the line "kernel" in a solver's description. */
  public static String describe(int bits) {
    return "vector, " + bits + " bits";
  }

  /** Where vector operations are emulated, they are slower still than scalar ones. */
  private static Optional<Module> choose() {
    try {
      // The launcher loads the module after the start, so it need not be in the boot layer.
      Class<?> shapes = Class.forName("jdk.incubator.vector.VectorShape", false, null);
      if (flag("UseFMA").equals("false")) {
        return scalar("this processor has no fused multiply-add.");
      }
      if (flag("TieredStopAtLevel").matches("[0-3]") || flag("UseCompiler").equals("false")) {
        return scalar("the optimizing compiler is off; remove -XX:TieredStopAtLevel or -Xint.");
      }
      Object shape = shapes.getMethod("preferredShape").invoke(null);
      if ((int) shapes.getMethod("vectorBitSize").invoke(shape) < 128) {
        return scalar("this processor has no vectors of 128 bits or more.");
      }
      return Optional.of(shapes.getModule());
    } catch (ReflectiveOperationException absent) {
      return scalar("start Java with --add-modules jdk.incubator.vector.");
    }
  }

  private static Optional<Module> scalar(String reason) {
    System.getLogger(Vectors.class.getName())
        .log(Level.WARNING, "Using the scalar kernel, which is many times slower: " + reason);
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
