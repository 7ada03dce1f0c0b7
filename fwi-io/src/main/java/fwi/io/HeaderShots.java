package fwi.io;

import fwi.api.InputException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Groups traces into shots by the positions in their own headers. */
record HeaderShots(TraceSet set, Hints hints) {
  Optional<String> lack() {
    if (set.files().stream().anyMatch(file -> file.traces().isEmpty())) {
      return Optional.of("only SEG-Y, SEG-2 and SU files have trace headers");
    }
    List<TraceHeader> live = headers(live());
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
    int[] live = live();
    var placement = new Placement(headers(live), feet.get(0), hints, set.name(), set::note);
    int[] dead =
        Arrays.stream(set.seismicTraces())
            .filter(t -> set.dead(t) && placement.hasPlace(set.header(t)))
            .toArray();
    return Sorting.shots(
        live,
        dead,
        t -> {
          TraceHeader h = set.header(t);
          return new Sorting.Trace(
              t,
              set.fileOf(t),
              h.record(),
              h.channel(),
              placement.source(h),
              placement.receiver(h));
        });
  }

  private int[] live() {
    return Arrays.stream(set.seismicTraces()).filter(trace -> !set.dead(trace)).toArray();
  }

  /**
   * Returns a view, because the headers of a 3D survey would fill the heap if all were unpacked.
   */
  private List<TraceHeader> headers(int[] traces) {
    return new AbstractList<>() {
      @Override
      public TraceHeader get(int index) {
        return set.header(traces[index]);
      }

      @Override
      public int size() {
        return traces.length;
      }
    };
  }
}
