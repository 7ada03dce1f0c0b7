package fwi.io;

import fwi.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Groups traces into shots by the positions in their own headers. */
record HeaderShots(TraceSet set, Hints hints) {
  Optional<String> lack() {
    if (set.files().stream().anyMatch(file -> file.traces().isEmpty())) {
      return Optional.of("only SEG-Y, SEG-2 and SU files have trace headers");
    }
    List<TraceHeader> live = live().mapToObj(set::header).toList();
    return live.isEmpty() ? Optional.of("none of its traces is alive") : Placement.lack(live);
  }

  List<ShotRecord> records() {
    lack()
        .ifPresent(
            why -> {
              throw new InputException(
                  "%s gives no geometry: %s. Set sources.* and receivers.*, or geometry."
                      .formatted(set.name(), why));
            });
    List<Boolean> feet =
        set.files().stream()
            .map(file -> file.traces().orElseThrow().facts().feet())
            .distinct()
            .toList();
    if (feet.size() > 1 && hints.get(Hints.LENGTH_UNITS).isEmpty()) {
      throw new InputException(
          "%s: some files are in feet and some are not. If the headers are wrong, set %s."
              .formatted(set.name(), hints.key(Hints.LENGTH_UNITS)));
    }
    var placement =
        new Placement(
            live().mapToObj(set::header).toList(), feet.get(0), hints, set.name(), set::note);
    IntFunction<Sorting.Trace> place =
        t ->
            new Sorting.Trace(
                t,
                set.fileOf(t),
                set.header(t).record(),
                placement.source(set.header(t)),
                placement.receiver(set.header(t)));
    return Sorting.shots(
        live().mapToObj(place).toList(),
        Arrays.stream(set.seismicTraces())
            .filter(t -> set.dead(t) && Placement.hasPlace(set.header(t)))
            .mapToObj(place)
            .toList());
  }

  private IntStream live() {
    return Arrays.stream(set.seismicTraces()).filter(trace -> !set.dead(trace));
  }
}
