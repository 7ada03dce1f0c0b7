package fwi.cli.files;

import static fwi.io.Decimals.text;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.NdArray;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Failure;
import fwi.io.ModelFile;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import fwi.report.plot.Slice;
import fwi.settings.input.Layout;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fwi info}. */
@Command(name = "info", description = "Show what is understood of a model or data file.")
public final class InfoCommand extends PrintingCommand {
  private static final int MOST_PIXELS = 1200;
  private static final int MOST_SHOTS = 4;

  @Parameters(index = "0", paramLabel = "FILE", description = "The file, in any format.")
  String name = "";

  @Parameters(index = "1..*", paramLabel = "key=value", description = FileArguments.KEYS)
  List<String> settings = new ArrayList<>();

  @Mixin FileArguments arguments = new FileArguments();

  @Option(
      names = "--picture",
      paramLabel = "PNG",
      description = "Draw the model, or up to four shots.")
  String picture = "";

  @Option(names = "--text", description = "Print a SEG-Y file's text header too.")
  boolean textHeader;

  private final List<String> lines = new ArrayList<>();

  /** Made by picocli. */
  public InfoCommand() {}

  @Override
  protected int run(PrintWriter out) {
    if (!picture.matches("(?i)|.*\\.(png|svg)")) {
      throw new InputException("--picture " + picture + ": the name must end in .png or .svg.");
    }
    try (SeismicFile input = arguments.open(name, settings)) {
      line("File", input.file().path().toString());
      line("Format", input.file().description());
      Supplier<Figure> figure =
          input.kind() == SeismicFile.Kind.MODEL ? model(input) : gathers(input);
      if (textHeader) {
        input.file().textHeader().forEach(card -> line("Text", card));
      }
      lines.forEach(out::println);
      if (!picture.isEmpty()) {
        out.println("Wrote " + figure.get().write(FileArguments.path(picture)));
      }
      return 0;
    } catch (IOException e) {
      throw new Failure("Cannot write " + picture + ": " + e, e);
    }
  }

  private void line(String label, String value) {
    lines.add("%-11s%s".formatted(label, value));
  }

  private DoubleSummaryStatistics values(SeismicFile input) {
    DoubleSummaryStatistics range = input.range();
    long unusable = input.count() - range.getCount();
    String finite = range.getCount() == 0 ? "none finite" : span(range, 6) + " as stored";
    line("Values", finite + (unusable > 0 ? "; " + unusable + " are NaN or infinite" : ""));
    return range;
  }

  private static String span(DoubleSummaryStatistics range, int digits) {
    return text(range.getMin(), digits)
        + (range.getMax() > range.getMin() ? " to " + text(range.getMax(), digits) : "");
  }

  private Supplier<Figure> model(SeismicFile input) {
    ModelFile model = input.model();
    Optional<Grid> grid = input.grid(model);
    line("Taken as", "a model; --as data overrides it");
    line("Size", NdArray.text(model.shape()) + " nodes (z, " + (model.ny() > 1 ? "y, x)" : "x)"));
    line(
        "Spacing",
        grid.map(
                g ->
                    text(g.dz())
                        + " x "
                        + (g.is3d() ? text(g.dy()) + " x " : "")
                        + text(g.dx())
                        + " m")
            .orElse("not certain from the file; set model.spacing"));
    grid.ifPresent(
        g ->
            line(
                "Extent",
                Layout.extent(
                    List.of(
                        g.origin(),
                        Position.ofXyz(g.x(g.nx() - 1), g.y(g.ny() - 1), g.z(g.nz() - 1)))
                        .stream())));
    double factor = velocities(input, model, values(input));
    model.notes().forEach(note -> line("Note", note));
    return () -> {
      List<Nodes> whole = Nodes.of(grid.orElseGet(() -> Nodes.numbered(model)));
      Nodes z = whole.get(0);
      Nodes x = whole.get(2);
      Nodes rows = z.thinned(MOST_PIXELS);
      Nodes columns = x.thinned(MOST_PIXELS);
      NdArray shown =
          model.values(column -> z.resample(column, rows), row -> x.resample(row, columns));
      Arrays.setAll(shown.values(), i -> shown.values()[i] * (factor > 0 ? factor : 1));
      List<Slice> slices = Slice.through(Nodes.grid(rows, whole.get(1), columns));
      List<Field> fields = slices.stream().map(slice -> slice.cut(shown.values())).toList();
      Scale scale = Scale.spanning(factor > 0 ? Raster.VELOCITY : "Value", fields);
      String title =
          input.file().path().getFileName() + (grid.isPresent() ? "" : ", drawn at 1 m a node");
      return Figure.of(
          Math.min(2, slices.size()),
          IntStream.range(0, slices.size())
              .mapToObj(i -> Raster.of(title, slices.get(i), fields.get(i), scale))
              .toList());
    };
  }

  /** Returns the factor to m/s, or 0 if the values are not known to be velocities. */
  private double velocities(SeismicFile input, ModelFile model, DoubleSummaryStatistics range) {
    if (!input.couldBeVelocities()) {
      return 0;
    }
    try {
      double factor = model.toMetresPerSecond(range.getMax());
      line(
          "Velocity",
          span(
                  DoubleStream.of(range.getMin(), range.getMax())
                      .map(v -> factor * v)
                      .summaryStatistics(),
                  6)
              + " m/s");
      return factor;
    } catch (InputException e) {
      line("Note", String.valueOf(e.getMessage()));
      return 0;
    }
  }

  private Supplier<Figure> gathers(SeismicFile input) {
    SeismicFile.Gathers gathers = input.gathers();
    TraceSet traces = gathers.traces();
    List<Shot> shots = gathers.records().stream().map(ShotRecord::shot).toList();
    line("Taken as", "seismic data; --as model overrides it");
    line("Size", traces.traceCount() + " traces x " + traces.sampleCount() + " samples");
    if (traces.droppedCount() > 0) {
      line("Dropped", traces.droppedCount() + " traces");
    }
    line(
        "Interval",
        gathers.interval().isPresent()
            ? text(gathers.interval().getAsDouble()) + " s"
            : "not in the file; set record.interval");
    var delays =
        IntStream.range(0, traces.traceCount())
            .filter(t -> !traces.dead(t))
            .mapToDouble(traces::delay)
            .summaryStatistics();
    if (delays.getCount() > 0 && (delays.getMin() != 0 || delays.getMax() != 0)) {
      line("Delay", span(delays, 10) + " s");
    }
    values(input);
    if (gathers.lack().isEmpty() || shots.size() > 1) {
      line(
          "Shots",
          shots.size()
              + ", of "
              + span(shots.stream().mapToDouble(s -> s.receivers().size()).summaryStatistics(), 10)
              + " receivers each");
    }
    if (gathers.lack().isPresent()) {
      line(
          "Geometry",
          "none: " + gathers.lack().get() + ". Set sources.* and receivers.*, or geometry");
    } else {
      line("Sources", Layout.extent(shots.stream().map(Shot::source)));
      line("Receivers", Layout.extent(shots.stream().flatMap(shot -> shot.receivers().stream())));
      line(
          "Offsets",
          span(
                  shots.stream()
                      .flatMapToDouble(
                          s -> IntStream.range(0, s.receivers().size()).mapToDouble(s::offset))
                      .summaryStatistics(),
                  8)
              + " m");
    }
    traces.notes().forEach(note -> line("Note", note));
    if (shots.stream().allMatch(s -> s.source().z() < 0 && s.receivers().get(0).z() < 0)) {
      line(
          "Note",
          "All points lie above the datum. If the elevations are depths, set data.file.elevations = down.");
    }
    return () -> {
      int count = Math.min(MOST_SHOTS, shots.size());
      return Figure.of(
          Math.min(count, 2),
          IntStream.range(0, count)
              .mapToObj(i -> shot(gathers, i * (shots.size() - 1) / Math.max(1, count - 1)))
              .toList());
    };
  }

  private static Raster shot(SeismicFile.Gathers gathers, int number) {
    ShotRecord record = gathers.records().get(number);
    int stride = (record.traces().length - 1) / MOST_PIXELS + 1;
    int[] shown = IntStream.range(0, record.traces().length).filter(r -> r % stride == 0).toArray();
    double[][] samples =
        gathers.traces().read(Arrays.stream(shown).map(r -> record.traces()[r]).toArray());
    Shot shot =
        Shot.of(
            record.shot().source(),
            Arrays.stream(shown).mapToObj(record.shot().receivers()::get).toList());
    String title =
        "Shot "
            + (number + 1)
            + (gathers.lack().isPresent() ? ", drawn at 1 m a trace" : " at " + shot.source())
            + (gathers.interval().isPresent() ? "" : ", 1 s a sample");
    return Raster.of(title, Gather.of(shot, gathers.interval().orElse(1), samples));
  }
}
