package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Iterate;
import fwi.api.Misfit;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.Step;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.runner.Inversion;
import fwi.runner.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** A tiny Camembert in a folder, on which commands run in this process. */
record Bench(Path folder) {
  static final int NODES = 41;
  static final String SETTINGS =
      """
      model.true = camembert
      model.initial = 3000
      model.spacing = 50
      model.min = 2000
      model.max = 5000
      sources.x = 312.5, 1020, 1688
      sources.z = 73
      receivers.x = 10..1990
      receivers.count = 23
      receivers.z = 1967
      wavelet.frequency = 4
      record.length = 1.5
      record.interval = 0.0173
      misfit = w2-trace
      iterations = 3
      report = false
      """;

  record Printed(int code, String out, String err) {
    Printed succeeded() {
      assertThat(code).as(err).isZero();
      return this;
    }
  }

  Path settings() throws IOException {
    Path file = folder.resolve("tiny.properties");
    return Files.exists(file) ? file : Files.writeString(file, SETTINGS);
  }

  Inversion inversion() throws IOException {
    return Inversion.of(settings());
  }

  /** Runs a command on the tiny settings, with its results in a subfolder. */
  Printed fwi(String command, String output, String... more) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(command, settings().toString(), "output=" + folder.resolve(output)));
    arguments.addAll(List.of(more));
    return execute(arguments.toArray(String[]::new));
  }

  static Printed execute(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Printed(code, out.toString(), err.toString());
  }

  Path model(String name, double[] velocity) throws IOException {
    Path file = folder.resolve(name);
    Npy.writeDoubles(file, new NdArray(new int[] {velocity.length / NODES, NODES}, velocity));
    return file;
  }

  double[] array(String name) {
    return Npy.read(folder.resolve(name)).values();
  }

  JsonNode summary(String output) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(output).resolve("summary.json").toFile());
  }

  /** Returns the history without its seconds, which never repeat. */
  List<String> history(String output) throws IOException {
    return Files.readAllLines(folder.resolve(output).resolve("history.csv")).stream()
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .toList();
  }

  /** Returns half the sum of the squared residuals, times a factor. */
  static Misfit.Comparison leastSquares(Gather observed, double factor) {
    return synthetic -> {
      double value = 0;
      double[][] source = synthetic.zeros();
      for (int r = 0; r < source.length; r++) {
        for (int k = 0; k < source[r].length; k++) {
          double residual = synthetic.trace(r)[k] - observed.trace(r)[k];
          value += factor * residual * residual / 2;
          source[r][k] = factor * residual;
        }
      }
      return Evaluation.of(value, source);
    };
  }

  static Misfit misfit(String name, BiFunction<Gather, Context, Misfit.Comparison> code) {
    record Given(
        String name, String description, BiFunction<Gather, Context, Misfit.Comparison> code)
        implements Misfit {
      @Override
      public Comparison against(Gather observed, Context context) {
        return code.apply(observed, context);
      }
    }
    return new Given(name, "A test's", code);
  }

  static Optimizer optimizer(String name, BiFunction<Problem, Iterate, Step> code) {
    record Given(String name, String description, BiFunction<Problem, Iterate, Step> code)
        implements Optimizer {
      @Override
      public Search start(Problem problem, Context context) {
        return current -> code.apply(problem, current);
      }
    }
    return new Given(name, "A test's", code);
  }
}
