package fwi.cli;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.report.Page;
import fwi.runner.cli.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Runs the command line in this process, on an experiment that takes a moment. */
public final class Fixtures {
  public record Ran(int code, String out, String err) {}

  private Fixtures() {}

  public static Ran fwi(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Stream.of(words).map(String::valueOf).toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), args);
    return new Ran(code, out.toString(), err.toString());
  }

  /** Writes the settings of an experiment whose output is the folder "out" beside them. */
  public static Path experiment(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("small.properties"),
        """
        model.true = 2100
        model.initial = 2000
        model.size = 12
        model.spacing = 20
        model.min = 1800
        model.max = 2300
        sources.x = 110
        sources.z = 20
        receivers.x = 20..200
        receivers.count = 4
        receivers.z = 200
        wavelet.frequency = 8
        record.length = 0.45
        record.interval = 0.01
        iterations = 2
        output = out
        """);
  }

  /** Returns the words that a reader sees in a folder's report. */
  public static String text(Path folder) throws IOException {
    return Files.readString(folder.resolve(Page.FILE))
        .replaceAll("(?s)<(style|script)>.*?</\\1>", "")
        .replaceAll("(<[^>]*>|\\s)++", " ");
  }

  public static List<Map<String, String>> csv(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = format.parse(Files.newBufferedReader(file))) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  /** Writes a jar that provides {@link Odd}, and returns it. */
  public static Path plugin(Path folder) throws IOException {
    return plugin(folder, Misfit.class, Odd.class);
  }

  /** Writes a jar that provides one class, and returns it. */
  public static Path plugin(Path folder, Class<?> service, Class<?> provider) throws IOException {
    Path jar = folder.resolve("odd.jar");
    String entry = provider.getName().replace('.', '/') + ".class";
    try (var out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream code = provider.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      code.transferTo(out);
      out.putNextEntry(new JarEntry("META-INF/services/" + service.getName()));
      out.write(provider.getName().getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }

  /** Least squares less one, with a name that is both a formula and markup. It can fail. */
  public static final class Odd implements Misfit {
    public static final String NAME = "@<i>odd</i>";
    private static final Option<Integer> LIMIT =
        Option.integer("limit", 1_000_000, "", "Evaluations before it fails");

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "For tests";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(LIMIT);
    }

    @Override
    public Comparison against(Gather observed, Context context) {
      AtomicInteger left = new AtomicInteger(context.get(LIMIT));
      return synthetic -> {
        if (left.getAndDecrement() <= 0) {
          throw new IllegalStateException("worn out");
        }
        double[][] residual = synthetic.copyOfTraces();
        double value = -1;
        for (int r = 0; r < residual.length; r++) {
          for (int k = 0; k < residual[r].length; k++) {
            residual[r][k] -= observed.trace(r)[k];
            value += residual[r][k] * residual[r][k] / 2;
          }
        }
        return Evaluation.of(value, residual);
      };
    }
  }
}
