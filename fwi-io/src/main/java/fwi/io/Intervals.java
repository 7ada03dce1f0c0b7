package fwi.io;

import static fwi.io.Decimals.text;

import fwi.api.InputException;
import fwi.arrays.Format;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Settles the time between samples, on which hints, file headers and trace headers may differ. */
record Intervals(TraceSet set, Hints hints) {
  OptionalDouble settle(OptionalDouble preferred) {
    Optional<Double> told = hints.get(Hints.INTERVAL);
    if (told.isPresent()) {
      return OptionalDouble.of(told.get());
    }
    double[] found =
        IntStream.range(0, set.files().size())
            .mapToDouble(f -> interval(f, preferred))
            .distinct()
            .toArray();
    if (found.length > 1) {
      throw mixedIntervals(found);
    }
    return found[0] > 0 ? OptionalDouble.of(found[0]) : OptionalDouble.empty();
  }

  private double interval(int f, OptionalDouble preferred) {
    DataFile file = set.files().get(f);
    double ofFile = file.traces().map(traces -> traces.facts().interval()).orElse(0.0);
    ofFile = Double.isFinite(ofFile) ? Math.max(0, ofFile) : 0;
    double[] ofTraces =
        set.headersOf(f).stream()
            .filter(h -> !h.dead() && !h.auxiliary())
            .mapToDouble(TraceHeader::interval)
            .filter(interval -> interval > 0 && Double.isFinite(interval))
            .distinct()
            .toArray();
    if (ofTraces.length > 1) {
      throw mixedIntervals(ofTraces);
    }
    if (ofTraces.length == 0) {
      boolean timed =
          file.axis(0).known()
              && (file.format() != Format.TEXT || file.axis(0).isTime())
              && file.axis(0).metresPerUnit().isEmpty();
      double ofAxis = timed ? file.axis(0).step() * secondsPerUnit(file) : 0;
      return ofFile > 0 ? ofFile : ofAxis < 1 ? ofAxis : 0;
    }
    // A trace header holds whole microseconds; SU's d1 and revision 2's field hold the rest.
    double exact = file.format() == Format.SU ? file.axis(0).step() : ofFile;
    if (exact > 0 && Math.abs(exact - ofTraces[0]) < 1e-6 * (1 - 1e-9)) {
      return exact;
    } else if (file.format() != Format.SEGY) {
      return ofTraces[0];
    }
    double taken =
        ofFile == 0 || preferred.equals(OptionalDouble.of(ofTraces[0])) ? ofTraces[0] : ofFile;
    set.note(
        "The file header gives an interval of %s s and the trace headers %s s. Took %s s; %s overrides it."
            .formatted(text(ofFile), text(ofTraces[0]), text(taken), hints.key(Hints.INTERVAL)));
    return taken;
  }

  static double secondsPerUnit(DataFile file) {
    return file.axis(0).secondsPerUnit().orElse(1.0);
  }

  private InputException mixedIntervals(double[] found) {
    return new InputException(
        "%s has traces with intervals of %s s and of %s s. If the headers are wrong, set %s."
            .formatted(set.name(), text(found[0]), text(found[1]), hints.key(Hints.INTERVAL)));
  }
}
