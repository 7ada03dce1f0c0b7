package fwi.stepping;

/** Sources or receivers, and the line of floats through which they meet the wavefield. */
public interface Points {
  int points();

  /** Returns the length of the line, a multiple of {@link Floats#LINE}. */
  int length();

  /** Returns the value at a point, from the line that starts at {@code at}. */
  double sample(int point, float[] line, int at);

  /** The transpose of {@link #sample}. */
  void add(int point, double value, float[] line, int at);
}
