package fwi.opt;

import fwi.api.Iterate;
import fwi.api.State;
import fwi.dsp.Parallel;
import java.util.Arrays;

/**
 * A pair of a large model, in half the memory. Each double's bits hold s and y in single precision,
 * so a checkpoint stores the very array. Sums go by fixed blocks, and so do not depend on the
 * threads.
 *
 * @param scales the largest sizes of s and y, by which the floats are multiplied
 */
record PackedPair(double[] bits, double[] scales, int threads) implements SecantPair {
  private static final int BLOCK = 1 << 14;

  static PackedPair between(Iterate from, Iterate to, int threads) {
    double[] scales = {
      largestChange(from.point(), to.point()), largestChange(from.gradient(), to.gradient())
    };
    double[] bits = new double[to.point().length];
    PackedPair pair = new PackedPair(bits, scales, threads);
    Parallel.run(
        threads,
        pair.blocks(),
        block -> {
          for (int i = block * BLOCK, end = pair.end(block); i < end; i++) {
            long s = pack((to.point()[i] - from.point()[i]) / scales[0]);
            long y = pack((to.gradient()[i] - from.gradient()[i]) / scales[1]);
            bits[i] = Double.longBitsToDouble(s << Integer.SIZE | y);
          }
        });
    return pair;
  }

  private static double largestChange(double[] from, double[] to) {
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < to.length; i++) {
      double change = Math.abs(to[i] - from[i]);
      largest = change > largest ? change : largest;
    }
    return largest;
  }

  private static long pack(double value) {
    return Integer.toUnsignedLong(Float.floatToRawIntBits((float) value));
  }

  @Override
  public double get(Part part, int i) {
    return scale(part) * unpack(i, shift(part));
  }

  @Override
  public double dot(Part part, double[] v) {
    int shift = shift(part);
    double[] sums = new double[blocks()];
    Parallel.run(
        threads,
        sums.length,
        block -> {
          double even = 0;
          double odd = 0;
          int end = end(block);
          int i = block * BLOCK;
          for (; i + 1 < end; i += 2) {
            even += unpack(i, shift) * v[i];
            odd += unpack(i + 1, shift) * v[i + 1];
          }
          sums[block] = even + odd + (i < end ? unpack(i, shift) * v[i] : 0);
        });
    return scale(part) * Arrays.stream(sums).reduce(0, Double::sum);
  }

  @Override
  public void add(Part part, double factor, double[] target) {
    int shift = shift(part);
    double scaled = factor * scale(part);
    Parallel.run(
        threads,
        blocks(),
        block -> {
          for (int i = block * BLOCK, end = end(block); i < end; i++) {
            target[i] += scaled * unpack(i, shift);
          }
        });
  }

  @Override
  public State save(State state, long number) {
    return state.with("sy" + number, bits).with("scales" + number, scales);
  }

  private double unpack(int i, int shift) {
    return Float.intBitsToFloat((int) (Double.doubleToRawLongBits(bits[i]) >> shift));
  }

  private static int shift(Part part) {
    return part == Part.S ? Integer.SIZE : 0;
  }

  private double scale(Part part) {
    return scales[part == Part.S ? 0 : 1];
  }

  private int blocks() {
    return (bits.length - 1) / BLOCK + 1;
  }

  private int end(int block) {
    return (int) Math.min(bits.length, (block + 1L) * BLOCK);
  }
}
