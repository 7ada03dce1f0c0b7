package fwi.io;

import fwi.api.Component;
import fwi.api.InputException;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Picks the traces of one component by their trace codes, since one file may hold several. */
record Sensors(TraceSet set, Component wanted) {
  /** Returns the traces that its receivers recorded, dead or alive, and notes what is left out. */
  int[] traces() {
    int[] recorded = having(IntStream.range(0, set.traceCount()).toArray(), h -> !h.auxiliary());
    int[] kept = wanted == Component.PRESSURE ? pressure(recorded) : motion(recorded);
    if (kept.length < set.traceCount()) {
      set.note(
          (set.traceCount() - kept.length)
              + " auxiliary or non-"
              + wanted
              + " traces are left out.");
    }
    long dead = Arrays.stream(kept).filter(set::dead).count();
    if (dead > 0) {
      set.note(dead + " traces are flagged as dead, and are ignored.");
    }
    return kept;
  }

  private int[] pressure(int[] recorded) {
    int[] pressure = having(recorded, h -> !h.motion());
    if (pressure.length == recorded.length || !Arrays.stream(pressure).allMatch(set::dead)) {
      return pressure;
    }
    requireOneKind(having(recorded, TraceHeader::motion));
    set.note("The traces are labelled as ground motion, but will be modelled as pressure.");
    return recorded;
  }

  /** A dead trace has lost its label, so it stays only in a file of one component. */
  private int[] motion(int[] recorded) {
    int[] own = having(recorded, h -> h.is(wanted));
    if (own.length > 0) {
      return having(recorded, h -> !h.is(wanted) && !h.dead()).length == 0 ? recorded : own;
    }
    int[] others = having(recorded, h -> h.motion() || h.pressure());
    if (others.length > 0) {
      requireOneKind(having(recorded, h -> !h.dead()));
      set.note(
          "The traces are labelled as another component, with code %s in bytes 29-30, but will be modelled as %s."
              .formatted(set.header(others[0]).kind(), wanted));
    }
    return recorded;
  }

  private void requireOneKind(int[] traces) {
    if (Arrays.stream(traces).map(t -> set.header(t).kind()).distinct().count() > 1) {
      String kinds =
          wanted == Component.PRESSURE ? "several components of motion" : "several components";
      throw new InputException(
          "%s holds %s and no %s. Cut out one component.".formatted(set.name(), kinds, wanted));
    }
  }

  private int[] having(int[] traces, Predicate<TraceHeader> test) {
    return Arrays.stream(traces).filter(t -> test.test(set.header(t))).toArray();
  }
}
