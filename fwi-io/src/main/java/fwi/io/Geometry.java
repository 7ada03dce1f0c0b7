package fwi.io;

import fwi.api.Capability;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.arrays.Sink;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Shots that the user has described.
 *
 * @param rows for each shot and receiver, its place among the traces described, counted from 0
 * @param wavelets the wavelet that a source of these very shots names, which is yet to be loaded
 */
public record Geometry(
    List<Shot> shots, List<int[]> rows, IdentityHashMap<PointSource, String> wavelets) {
  /** Takes shots whose sources name no wavelets. */
  public Geometry(List<Shot> shots, List<int[]> rows) {
    this(shots, rows, new IdentityHashMap<>());
  }

  /** Returns shots that are described one after another. */
  public static Geometry of(List<Shot> shots) {
    List<int[]> rows = new ArrayList<>();
    int next = 0;
    for (Shot shot : shots) {
      rows.add(IntStream.range(next, next + shot.receivers().size()).toArray());
      next += shot.receivers().size();
    }
    return new Geometry(shots, rows);
  }

  /** Reads a CSV file with a row for each trace. Shots come in the order of their first rows. */
  public static Geometry read(Path file) {
    return GeometryTable.read(file, Optional.empty(), note -> {});
  }

  /** Likewise for a model of known dimensions. A 2D one has no use for the columns sy and ry. */
  public static Geometry read(Path file, boolean is3d, Consumer<String> warnings) {
    return GeometryTable.read(file, Optional.of(is3d), warnings);
  }

  /** Returns whether any source or receiver has a y other than 0. */
  public static boolean hasY(List<Shot> shots) {
    return points(shots).anyMatch(point -> point.y() != 0);
  }

  /** Returns where sources and receivers stand. A spread that stays in place comes once. */
  public static Stream<Position> points(List<Shot> shots) {
    return Stream.concat(
        shots.stream().flatMap(shot -> shot.sources().stream()).map(PointSource::position),
        receivers(shots));
  }

  /** Returns where the receivers stand. A spread that stays in place comes once. */
  public static Stream<Position> receivers(List<Shot> shots) {
    return IntStream.range(0, shots.size())
        .filter(s -> s == 0 || !shots.get(s).receivers().equals(shots.get(s - 1).receivers()))
        .boxed()
        .flatMap(s -> shots.get(s).receivers().stream());
  }

  /** Writes the shots one after another, as {@link #read} reads them. */
  public static void write(Path file, List<Shot> shots) throws IOException {
    Sink.write(
        file,
        out -> {
          Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
          for (var lines = lines(shots, Geometry::unnamed, x -> Decimals.text(x, 15)).iterator();
              lines.hasNext(); ) {
            text.write(lines.next());
          }
          text.flush();
        });
  }

  /** Returns shots as the CSV text that {@link #read} takes, with every digit. */
  public static String csv(List<Shot> shots) {
    return csv(shots, Geometry::unnamed);
  }

  /** Likewise, given the name of the file that holds each source's own wavelet. */
  public static String csv(List<Shot> shots, Function<Wavelet, String> files) {
    return lines(shots, files, String::valueOf).collect(Collectors.joining());
  }

  /** Returns the number of traces in all shots. */
  public int traceCount() {
    return rows.stream().mapToInt(row -> row.length).sum();
  }

  /** Returns whether trace headers, with their one position of the source, say too little. */
  public boolean exceedsHeaders() {
    return !wavelets.isEmpty()
        || shots.stream().anyMatch(shot -> shot.sources().size() > 1)
        || shots.stream()
            .map(shot -> shot.sources().get(0))
            .anyMatch(source -> source.delay() > 0 || source.wavelet().isPresent());
  }

  private static String unnamed(Wavelet wavelet) {
    throw new IllegalArgumentException("A source's own wavelet needs a file that the table names");
  }

  /** The first source of a shot has a row for each receiver, and any other has one row. */
  private static Stream<String> lines(
      List<Shot> shots, Function<Wavelet, String> files, DoubleFunction<String> number) {
    Set<Capability> needs =
        shots.stream().flatMap(shot -> shot.needs().stream()).collect(Collectors.toSet());
    boolean delays = needs.contains(Capability.SOURCE_DELAYS);
    boolean wavelets = needs.contains(Capability.SOURCE_WAVELETS);
    boolean across = hasY(shots);
    Function<Position, String> cells =
        at ->
            ","
                + number.apply(at.x())
                + (across ? "," + number.apply(at.y()) : "")
                + ","
                + number.apply(at.z());
    IntFunction<Stream<String>> ofShot =
        s -> {
          Shot shot = shots.get(s);
          return shot.sources().stream()
              .flatMap(
                  source -> {
                    String before = (s + 1) + cells.apply(source.position());
                    String after =
                        (delays ? "," + number.apply(source.delay()) : "")
                            + (wavelets
                                ? ","
                                    + source
                                        .wavelet()
                                        .map(files)
                                        .map(CSVFormat.DEFAULT::format)
                                        .orElse("")
                                : "");
                    int count =
                        source.position().equals(shot.source()) ? shot.receivers().size() : 1;
                    return shot.receivers().stream()
                        .limit(count)
                        .map(at -> before + cells.apply(at) + after + "\n");
                  });
        };
    String header =
        (across ? "shot,sx,sy,sz,rx,ry,rz" : String.join(",", GeometryTable.COLUMNS))
            + (delays ? ",delay" : "")
            + (wavelets ? ",wavelet" : "");
    return Stream.concat(
        Stream.of(header + "\n"), IntStream.range(0, shots.size()).boxed().flatMap(ofShot::apply));
  }
}
