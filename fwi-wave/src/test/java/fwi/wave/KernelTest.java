package fwi.wave;

import static fwi.wave.Cases.ENERGY;
import static fwi.wave.Cases.MODEL;
import static fwi.wave.Cases.SETUP;
import static fwi.wave.Cases.SHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.stepping.RecordFilter;
import fwi.stepping.Tape;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"order=2", "order=6 pml=9", "order=8 pml=19", "order=16 free-surface=true"})
  void vectorKernelsAgreeWithTheScalarOne(String options) {
    assertThat(Cases.error(Cases.gradient(SETUP, options, ENERGY), scalarGradient(options)))
        .isLessThan(1e-4);
  }

  @Test
  void narrowVectorsGiveTheSameBits() throws Exception {
    int bits = 128;
    assumeTrue(
        !Kernels.best().equals(Kernels.SCALAR) && VectorKernel.bits() >= bits,
        "No such vectors here");
    String output = probe("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=" + bits / 8);
    int expected = Arrays.hashCode(Cases.gradient(SETUP, "", ENERGY));
    assertThat(output).contains("vector, " + bits + " bits: " + expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"order=6 pml=9 free-surface=true", "order=8 pml=19"})
  void turningAndLoadingGiveTheSameBits(String options) {
    assumeTrue(!Kernels.best().equals(Kernels.SCALAR), "No vectors here");
    assertThat(gradient(new Kernels("turning", ShuffleKernel::new), options))
        .isEqualTo(gradient(new Kernels("loading", UnrolledKernel::new), options));
  }

  @ParameterizedTest
  @CsvSource({"10, order=8 pml=9", "10, order=6 free-surface=true", "12, order=8"})
  void aCopyForOneShapeGivesTheSameBits(double dx, String options) {
    assumeTrue(!Kernels.best().equals(Kernels.SCALAR), "No vectors here");
    Grid grid = Grid.of(21, 40, 10, dx);
    Setup setup = Setup.of(grid, 1500, 3200, SETUP.wavelet(), Sampling.of(41, 0.007));
    Model model = Model.of(grid, Cases.field(grid, (x, z) -> 2000 + 900 * x * z));
    Shot shot = Cases.line(Position.ofXz(33, 26), 5, 40, 9, 170);
    Scheme scheme = Scheme.of(setup, Cases.context(options));
    try (var plain = new AcousticSolver(scheme, Optional.empty(), Kernels.best());
        var copy =
            new AcousticSolver(
                scheme, Optional.empty(), new Kernels("copy", UnrolledKernel::copy))) {
      assertThat(copy.gradient(model, shot, ENERGY).byVelocity())
          .isEqualTo(plain.gradient(model, shot, ENERGY).byVelocity());
    }
    assertThat(UnrolledKernel.copy(scheme).getClass().isHidden()).isTrue();
  }

  @Test
  void theScalarKernelTakesOverAndSaysWhy() throws Exception {
    assertThat(probe())
        .contains("Using the scalar kernel", "--add-modules jdk.incubator.vector")
        .contains("scalar: " + Arrays.hashCode(scalarGradient("")));
  }

  @Test
  void noSubnormalNumberArises() {
    Scheme scheme = Scheme.of(SETUP, Cases.context("exhaustive=true"));
    Workspace space =
        new Workspace(scheme.layout(), new Tape(scheme.layout().tapeSizes(), 1 << 28));
    RecordFilter filter = new RecordFilter(scheme.timeAxis(), SETUP.record());
    int[] checks = new int[1];
    Kernel watched =
        new VectorKernel(scheme) {
          private final Kernel real = Kernels.best().factory().apply(scheme);

          @Override
          void interior(float[] data, int now, int next, int c, int spare, int rows, int width) {
            real.interior(data, now, next, c, spare, rows, width);
            if (checks[0]++ % 50 == 0) {
              assertThat(
                      IntStream.range(0, Workspace.length(scheme.layout()))
                          .filter(i -> data[i] != 0 && Math.abs(data[i]) < Float.MIN_NORMAL))
                  .isEmpty();
            }
          }
        };
    SharedOperators operators = new SharedOperators(scheme, watched, filter, null, Runnable::run);
    assertThat(new Propagation(operators, space, MODEL, SHOT, true).gradient(ENERGY).value())
        .isPositive();
    assertThat(checks[0]).isGreaterThan(1000);
  }

  private static double[] scalarGradient(String options) {
    return gradient(Kernels.SCALAR, options);
  }

  private static double[] gradient(Kernels kernels, String options) {
    Scheme scheme = Scheme.of(SETUP, Cases.context(options));
    try (var solver = new AcousticSolver(scheme, Optional.empty(), kernels)) {
      return solver.gradient(MODEL, SHOT, ENERGY).byVelocity();
    }
  }

  private static String probe(String... flags) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** Prints the kernel that another JVM chose, and a hash of its gradient. */
  static final class Probe {
    public static void main(String[] arguments) {
      int hash = Arrays.hashCode(Cases.gradient(SETUP, "", ENERGY));
      System.out.println(Kernels.best().name() + ": " + hash);
    }

    private Probe() {}
  }
}
