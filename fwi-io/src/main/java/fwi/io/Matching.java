package fwi.io;

import fwi.api.Capability;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives the traces of a survey to shots that the user has described. */
final class Matching {
  private final TraceSet survey;
  private final Geometry given;

  Matching(TraceSet survey, Geometry given) {
    this.survey = survey;
    this.given = given;
  }

  List<ShotRecord> records() {
    List<ShotRecord> ofHeaders = survey.recordsIfAny();
    boolean agree = !ofHeaders.isEmpty() && agree(ofHeaders);
    boolean forces =
        given.shots().stream().anyMatch(shot -> shot.needs().contains(Capability.FORCE_SOURCES));
    if (agree && !given.exceedsHeaders() && !forces) {
      return ofHeaders;
    } else if (agree && firstSourcesDiffer(ofHeaders.size())) {
      return ofHeaders.stream().map(this::withGivenSources).toList();
    }
    List<ShotRecord> records = byOrder();
    if (!ofHeaders.isEmpty()) {
      records.forEach(this::checkReceiverOrder);
    }
    if (!ofHeaders.isEmpty() && !agree) {
      survey.note("The headers hold another geometry than the settings. Took the settings.");
    }
    return records;
  }

  /**
   * Returns whether the headers hold the same points, in whatever order: to a centimetre, or to a
   * ten-thousandth of the longest offset if that is less.
   */
  private boolean agree(List<ShotRecord> ofHeaders) {
    double longest =
        given.shots().stream()
            .flatMapToDouble(s -> s.receivers().stream().mapToDouble(s.source()::distanceTo))
            .max()
            .orElse(0);
    double unit = longest > 0 ? Math.min(0.01, 1e-4 * longest) : 0.01;
    Map<Position, List<Shot>> bySource =
        given.shots().stream().collect(Collectors.groupingBy(shot -> rounded(shot.source(), unit)));
    List<List<Position>> known = List.of();
    Set<Position> places = Set.of();
    for (ShotRecord record : ofHeaders) {
      List<List<Position>> spreads =
          bySource.getOrDefault(rounded(record.shot().source(), unit), List.of()).stream()
              .map(Shot::receivers)
              .toList();
      if (!spreads.equals(known)) {
        known = spreads;
        places =
            spreads.stream()
                .flatMap(List::stream)
                .map(at -> rounded(at, unit))
                .collect(Collectors.toSet());
      }
      if (!record.shot().receivers().stream()
          .map(at -> rounded(at, unit))
          .allMatch(places::contains)) {
        return false;
      }
    }
    return given.traceCount() == survey.seismicTraces().length;
  }

  private static Position rounded(Position at, double unit) {
    return Position.ofXyz(
        Math.floor(at.x() / unit + 0.5),
        Math.floor(at.y() / unit + 0.5),
        Math.floor(at.z() / unit + 0.5));
  }

  /** Returns whether the position in the headers is enough to tell the given shots apart. */
  private boolean firstSourcesDiffer(int shots) {
    return given.shots().size() == shots
        && given.shots().stream().map(Shot::source).distinct().count() == shots;
  }

  private ShotRecord withGivenSources(ShotRecord record) {
    Position source = record.shot().source();
    Shot nearest =
        Collections.min(
            given.shots(), Comparator.comparingDouble(shot -> shot.source().distanceTo(source)));
    return new ShotRecord(nearest.withReceivers(record.shot().receivers()), record.traces());
  }

  private List<ShotRecord> byOrder() {
    List<DataFile> files = survey.files();
    int[] traces = survey.seismicTraces();
    List<int[]> inTurn = Geometry.of(given.shots()).rows();
    if (files.stream().allMatch(file -> file.shape().length == 3)) {
      return fromCubes(files);
    }
    if (traces.length != given.traceCount()) {
      throw new InputException(
          "%s holds %s traces, but the geometry has %s, in %s shots. Give one row or receiver for each trace."
              .formatted(survey.name(), traces.length, given.traceCount(), inTurn.size()));
    }
    if (files.size() == inTurn.size() && files.size() > 1 && files.get(0).traces().isEmpty()) {
      for (int s = 0; s < files.size(); s++) {
        if (files.get(s).lineCount() != inTurn.get(s).length) {
          throw files
              .get(s)
              .source()
              .fault(
                  "holds %s traces, but shot %s of the geometry has %s."
                      .formatted(files.get(s).lineCount(), s + 1, inTurn.get(s).length));
        }
      }
      return assign(inTurn, traces);
    }
    long fired =
        Arrays.stream(traces).filter(this::live).mapToObj(this::shotKey).distinct().count();
    for (List<int[]> rows : List.of(given.rows(), inTurn)) {
      List<ShotRecord> records = assign(rows, traces);
      if (fired != inTurn.size() || records.stream().allMatch(this::isOneShot)) {
        return records;
      }
    }
    throw new InputException(
        "%s is not in the order of the geometry: by its headers, traces of different shots would be mixed. Use the headers' geometry, or give a geometry file with a row for each trace, in the file's order."
            .formatted(survey.name()));
  }

  private List<ShotRecord> assign(List<int[]> rows, int[] traces) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            s ->
                new ShotRecord(
                    given.shots().get(s),
                    Arrays.stream(rows.get(s)).map(row -> traces[row]).toArray()))
        .toList();
  }

  /** Arrays of (shots, receivers, samples), in which smaller shots are filled up with zeros. */
  private List<ShotRecord> fromCubes(List<DataFile> files) {
    int widest = given.rows().stream().mapToInt(row -> row.length).max().orElse(0);
    int shots = files.stream().mapToInt(file -> file.shape()[0]).sum();
    InputException mismatch =
        new InputException(
            "%s holds %s shots of %s receivers, but the geometry has %s shots of up to %s. Gathers are (shots, receivers, samples)."
                .formatted(
                    survey.name(), shots, files.get(0).shape()[1], given.shots().size(), widest));
    if (shots != given.shots().size()) {
      throw mismatch;
    }
    List<ShotRecord> records = new ArrayList<>();
    int first = 0;
    for (DataFile file : files) {
      for (int width = file.shape()[1], s = 0; s < file.shape()[0]; s++, first += width) {
        Shot shot = given.shots().get(records.size());
        int end = first + shot.receivers().size();
        if (end > first + width
            || width > widest
            || !silent(IntStream.range(end, first + width).toArray())) {
          throw mismatch;
        }
        records.add(new ShotRecord(shot, IntStream.range(first, end).toArray()));
      }
    }
    return records;
  }

  private boolean silent(int[] traces) {
    return Arrays.stream(survey.read(traces)).flatMapToDouble(Arrays::stream).allMatch(v -> v == 0);
  }

  private boolean live(int trace) {
    return !survey.dead(trace);
  }

  private List<Object> shotKey(int trace) {
    TraceHeader header = survey.header(trace);
    return List.of(survey.fileOf(trace), header.record(), header.sourceX(), header.sourceY());
  }

  private boolean isOneShot(ShotRecord record) {
    return Arrays.stream(record.traces())
            .filter(this::live)
            .mapToObj(this::shotKey)
            .distinct()
            .count()
        <= 1;
  }

  private void checkReceiverOrder(ShotRecord record) {
    if (survey.areal() ? offsetsDisagree(record) : isShuffled(record)) {
      throw new InputException(
          "%s is not in the order of the geometry: by its headers, the receivers of a shot are shuffled. Use the headers' geometry, or give a geometry file with a row for each trace, in the file's order."
              .formatted(survey.name()));
    }
  }

  /** On a map the headers may also be turned, which leaves only the offsets to go by. */
  private boolean offsetsDisagree(ShotRecord record) {
    int[] live =
        IntStream.range(0, record.traces().length).filter(r -> live(record.traces()[r])).toArray();
    Shot shot = record.shot();
    double[] given =
        Arrays.stream(live)
            .mapToDouble(r -> shot.source().offsetTo(shot.receivers().get(r)))
            .toArray();
    double[] stated =
        Arrays.stream(live)
            .mapToDouble(r -> Placement.distance(survey.header(record.traces()[r])))
            .toArray();
    double spread = Placement.covariance(given, given) * Placement.covariance(stated, stated);
    // A ring of receivers has one offset, give or take rounding.
    boolean varied =
        live.length > 4
            && Placement.covariance(given, given) > 0.01 * live.length * given[0] * given[0];
    return varied && Placement.covariance(given, stated) < 0.5 * Math.sqrt(spread);
  }

  /** Wrong headers may be shifted, scaled or mirrored, but they still show shuffled traces. */
  private boolean isShuffled(ShotRecord record) {
    double[] x =
        IntStream.range(0, record.traces().length)
            .filter(r -> live(record.traces()[r]))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(r -> record.shot().receivers().get(r).x())
                    .thenComparingDouble(r -> survey.header(record.traces()[r]).receiverX()))
            .mapToDouble(r -> survey.header(record.traces()[r]).receiverX())
            .toArray();
    long rises = IntStream.range(1, x.length).filter(i -> x[i] > x[i - 1]).count();
    long falls = IntStream.range(1, x.length).filter(i -> x[i] < x[i - 1]).count();
    return Math.min(rises, falls) > Math.max(2, x.length / 5);
  }
}
