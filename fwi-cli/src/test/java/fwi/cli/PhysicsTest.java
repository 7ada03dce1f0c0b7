package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Regularizer;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.runner.Inversion;
import fwi.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Elastic and 3D experiments, from the settings to the files. */
class PhysicsTest {
  private static final String COMMON =
      """
      model.true = 2100
      model.initial = 2000
      model.spacing = 20
      propagator.pml = 8
      propagator.order = 4
      sources.x = 35, 170
      sources.z = 30
      receivers.x = 10..190
      receivers.z = 150
      wavelet.frequency = 9
      record.length = 0.36
      record.interval = 0.01
      iterations = 2
      threads = 1
      report = false
      """;

  enum Physics {
    ELASTIC(
        """
        propagator = elastic
        propagator.free-surface = true
        model.size = 12, 14
        model.true.vs = 1250
        model.initial.vs = 1200
        model.true.density = 2100
        model.initial.density = 2000
        invert = vp, vs, density
        sources.type = force-z
        receivers.count = 5
        receivers.component = vx, vz
        """),
    VOLUME(
        """
        model.size = 9, 7, 11
        sources.y = 50
        receivers.x.count = 3
        receivers.y = 20..100
        receivers.y.count = 2
        """);

    final String keys;

    Physics(String keys) {
      this.keys = keys;
    }
  }

  @TempDir Path folder;

  private Bench bench(Physics physics) throws IOException {
    Files.writeString(folder.resolve("tiny.properties"), COMMON + physics.keys);
    return new Bench(folder);
  }

  @ParameterizedTest
  @EnumSource
  void neitherThreadsNorAResumeChangeABit(Physics physics) throws IOException {
    Bench bench = bench(physics);
    bench.fwi("run", "whole").succeeded();
    bench.fwi("run", "parts", "iterations=1", "threads=2").succeeded();
    bench.fwi("run", "parts", "--resume", "threads=4").succeeded();
    assertThat(history("parts")).hasSize(4).isEqualTo(history("whole"));
    assertThat(bench.summary("whole").get("relative_misfit").asDouble()).isLessThan(0.5);
    boolean solid = physics == Physics.ELASTIC;
    for (String name : solid ? List.of("model", "model-vs", "model-density") : List.of("model")) {
      assertThat(folder.resolve("parts/" + name + ".npy"))
          .hasSameBinaryContentAs(folder.resolve("whole/" + name + ".npy"));
      assertThat(read("whole/" + name + ".npy").shape())
          .isEqualTo(solid ? new int[] {12, 14} : new int[] {9, 7, 11});
    }
    assertThat(history("whole").get(0))
        .endsWith(solid ? ",model_error,model_error_vs,model_error_density" : ",model_error");
    if (solid) {
      double[] vs = bench.array("whole/model-vs.npy");
      double error = Arrays.stream(vs).map(v -> Math.pow((v - 1250) / 50, 2)).sum() / vs.length;
      assertThat(bench.summary("whole").get("model_error_vs").asDouble())
          .isLessThan(1)
          .isCloseTo(error, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"ELASTIC, sgy, gradient-vs, vx vz", "VOLUME, su, gradient, pressure"})
  void dataThatAreWrittenAndReadGiveTheGradientOfModelledOnes(
      Physics physics, String format, String gradient, String components) throws IOException {
    Bench bench = bench(physics);
    bench.fwi("simulate", "data", "output.format=" + format).succeeded();
    String[] files =
        Arrays.stream(components.split(" "))
            .map(c -> "data.observed.%1$s=%2$s/data/data-%1$s.%3$s".formatted(c, folder, format))
            .map(setting -> setting.replace(".pressure", "").replace("-pressure", ""))
            .toArray(String[]::new);
    bench.fwi("gradient", "modelled").succeeded();
    bench.fwi("gradient", "read", files).succeeded();
    double[] expected = bench.array("modelled/" + gradient + ".npy");
    double peak = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(peak).isPositive();
    assertThat(bench.array("read/" + gradient + ".npy"))
        .containsExactly(expected, within(1e-4 * peak));
  }

  @Test
  void aProgramGetsEachParametersOwnDerivative() throws IOException {
    try (Inversion inversion = bench(Physics.ELASTIC).inversion().set("invert", "vs, density")) {
      Model start = inversion.space().initial();
      Gradient gradient = inversion.gradient(Model.of(start.grid(), start.velocity()));
      assertThat(gradient.parameters()).containsExactly(Parameter.VS, Parameter.DENSITY);
      for (Parameter parameter : gradient.parameters()) {
        double rise =
            inversion.gradient(shifted(start, parameter, 4)).value()
                - inversion.gradient(shifted(start, parameter, -4)).value();
        assertThat(Arrays.stream(gradient.by(parameter)).sum())
            .isCloseTo(rise / 8, withinPercentage(2));
      }
      assertThatThrownBy(() -> inversion.gradient(shifted(start, Parameter.VP, 4)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("Add it to invert");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theCommandResumesWhatAProgramBeganInMemory(Physics physics) throws IOException {
    Model start;
    List<Gather> data;
    try (Inversion source = bench(physics).inversion()) {
      start = source.space().initial();
      data = source.simulate(source.truth().orElseThrow());
    }
    Inversion inversion =
        Inversion.create()
            .initialModel(start)
            .observed(data)
            .set("propagator.pml", 8)
            .set("propagator.order", 4)
            .set("wavelet.frequency", 9)
            .set("threads", 1)
            .set("report", false);
    if (physics == Physics.ELASTIC) {
      inversion.set("propagator", "elastic").set("invert", "vp, vs");
    }
    Result unbroken = inversion.set("iterations", 2).run();
    inversion.set("iterations", 1).set("output", folder.resolve("run")).run();
    Bench.execute("run", folder + "/run/run.properties", "iterations=2", "--resume").succeeded();
    assertThat(new Bench(folder).summary("run").get("misfit").asDouble())
        .isEqualTo(unbroken.history().get(2).get("misfit"));
    assertThat(unbroken.model().parameters()).isEqualTo(start.parameters());
  }

  @Test
  void aComponentInOtherUnitsIsNamed() throws IOException {
    Bench bench = bench(Physics.ELASTIC);
    bench.fwi("simulate", "metres").succeeded();
    bench.fwi("simulate", "millimetres", "wavelet.amplitude=1000").succeeded();
    Inversion inversion =
        bench
            .inversion()
            .set("data.observed.vx", folder.resolve("metres/data-vx.npy"))
            .set("data.observed.vz", folder.resolve("millimetres/data-vz.npy"));
    assertThat(inversion.set("iterations", 0).run().warnings())
        .anyMatch(warning -> warning.matches(".* in vx, \\d{3,4} in vz.*m/s.*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ELASTIC | model.initial.vs=1900                          | model.initial.vs
          ELASTIC | model.true.vs=150 model.initial.vs=140         | wavelength
          ELASTIC | model.initial.density=2.1                      | kg/m3
          ELASTIC | data.observed.vx=tiny.properties               | data.observed.vz
          VOLUME  | sources.type=force-x                           | a force as a source
          VOLUME  | model.size=1000,1000,1000                      | JAVA_OPTS=-Xmx
          VOLUME  | propagator.memory=1k                           | propagator.memory
          VOLUME  | propagator=elastic model.initial.vs=1000       | elastic
          """)
  void badInputIsRefusedBeforeAnythingIsWritten(Physics physics, String settings, String words)
      throws IOException {
    Bench.Printed refusal = bench(physics).fwi("run", "out", settings.split(" "));
    assertThat(refusal.err()).contains(words);
    assertThat(refusal.code()).isEqualTo(2);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aPluginForTwoDimensionsIsRefusedByName() throws IOException {
    record Flat(String name, String description) implements Regularizer {
      @Override
      public Penalty prepare(ModelSpace space, Context context) {
        throw new AssertionError("It must not get this far");
      }
    }
    Inversion inversion = bench(Physics.VOLUME).inversion().provide(new Flat("flat", "A test's"));
    assertThatThrownBy(inversion.set("regularization", "flat")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("flat", "three dimensions");
  }

  private static Model shifted(Model model, Parameter parameter, double step) {
    return model.with(parameter, Arrays.stream(model.get(parameter)).map(v -> v + step).toArray());
  }

  private NdArray read(String name) {
    return Npy.read(folder.resolve(name));
  }

  /** Leaves out the seconds. */
  private List<String> history(String output) throws IOException {
    return Files.readAllLines(folder.resolve(output).resolve("history.csv")).stream()
        .map(line -> line.replaceFirst("^((?:[^,]*,){5}[^,]*),[^,]*", "$1"))
        .toList();
  }
}
