package fwi.engine;

import fwi.api.Gather;
import java.util.BitSet;

/** Observed data. Any thread may ask for any shot; shots count from 0. */
public interface Recording {
  /** Returns a shot's gather, on the survey's time axis. */
  Gather gather(int shot);

  /** Returns the traces of a shot that hold no information. */
  default BitSet dead(int shot) {
    return new BitSet();
  }

  /** Returns the times at which a shot's receivers recorded. */
  default Coverage coverage(int shot) {
    return Coverage.WHOLE;
  }
}
