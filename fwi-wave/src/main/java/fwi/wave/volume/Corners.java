package fwi.wave.volume;

import fwi.stepping.Floats;

/**
 * The term of a snapshot in which all three layers damp. Three integrations outnumber the two
 * differences in time, so it needs the running sum I of the field:
 *
 * <pre>ax ay az (8 I[n] + p[n+1] - 4 p[n] - p[n-1]).</pre>
 */
final class Corners {
  private final Scheme scheme;
  private final Layout layout;
  private final int thickness;

  /** The term at the nodes of the beam in hand. */
  private final float[] terms;

  Corners(Scheme scheme) {
    this.scheme = scheme;
    layout = scheme.layout();
    thickness = layout.x.end();
    terms = new float[2 * thickness * thickness * layout.z.largestPart()];
  }

  /**
   * Adds the current field to its sum, after a step in a beam that lies in two layers.
   *
   * @param storing whether to work out the term, from p[n-1] in the block's values
   */
  void integrate(Block b, boolean storing) {
    for (int index = 0; index < b.rows * b.lines; index++) {
      int row = b.row + index / b.lines;
      int line = b.line + index % b.lines;
      int first = (row - b.row) * layout.plane + (line - b.line) * layout.stride;
      int sums = layout.cornerMemory(row, line);
      for (int i = from(b), end = to(b); i < end; i++) {
        int x = column(i) - b.column;
        float p = b.wave[b.now + first + x];
        b.memory[sums + i] += p;
        if (storing) {
          float change =
              b.wave[b.next + first + x] - b.values[Floats.ALIGNED + index * b.width + x];
          terms[2 * thickness * index + i] =
              (8 * b.memory[sums + i] - 4 * p + change)
                  * scheme.alongZ().nodes().half()[row]
                  * scheme.alongY().nodes().half()[line]
                  * scheme.alongX().nodes().half()[column(i)];
        }
      }
    }
  }

  /** Adds the term to the rest of the snapshot, in the block's values. */
  void addTo(Block b) {
    for (int index = 0; index < b.rows * b.lines; index++) {
      for (int i = from(b), end = to(b); i < end; i++) {
        b.values[Floats.ALIGNED + index * b.width + column(i) - b.column] +=
            terms[2 * thickness * index + i];
      }
    }
  }

  private int from(Block b) {
    return b.column == 0 ? 0 : thickness;
  }

  private int to(Block b) {
    return b.column + b.width == layout.x.length() ? 2 * thickness : thickness;
  }

  private int column(int inLayers) {
    return inLayers < thickness ? inLayers : layout.x.length() - 2 * thickness + inLayers;
  }
}
