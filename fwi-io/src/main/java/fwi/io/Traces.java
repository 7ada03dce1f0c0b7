package fwi.io;

import fwi.arrays.Content;
import java.util.List;

/** Content whose lines are traces with headers. Short traces are filled up with zeros. */
interface Traces extends Content {
  /** What the file as a whole says: its interval in seconds, or 0, and its unit of length. */
  record Facts(String revision, double interval, boolean feet, boolean segy) {}

  Facts facts();

  /** Returns the headers of the first so many traces. */
  List<TraceHeader> headers(int wanted);

  default List<TraceHeader> headers() {
    return headers(shape()[0]);
  }

  /** Returns how many samples of a trace are in the file. */
  int recorded(int trace);
}
