package fwi.opt;

import fwi.api.Iterate;
import fwi.api.State;
import fwi.dsp.Parallel;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A pair of a large model, in a third of the memory. Each vector is cut into blocks, and a
 * component is kept as a whole number of 21 bits: a part of its block's largest, to 5e-7. Three of
 * them fill the bits of a double, so a checkpoint stores the very arrays. Sums go by fixed blocks,
 * and so do not depend on the threads.
 *
 * @param s for each block, its unit and then its numbers
 * @param size the number of components
 */
record PackedPair(double[] s, double[] y, int size, int threads) implements SecantPair {
  private static final int BITS = 21;
  private static final int MOST = (1 << (BITS - 1)) - 1;
  private static final long MASK = (1 << BITS) - 1;

  /** Short, so that the faint parts of a gradient have units of their own. */
  private static final int WORDS = 63;

  private static final int BLOCK = 3 * WORDS;
  private static final int BLOCKS_PER_TASK = 128;

  static PackedPair between(Iterate from, Iterate to, int threads) {
    int size = to.point().length;
    int length = blocks(size) * (WORDS + 1);
    PackedPair pair = new PackedPair(new double[length], new double[length], size, threads);
    pair.eachBlock(
        block -> {
          pack(from.point(), to.point(), block, pair.s);
          pack(from.gradient(), to.gradient(), block, pair.y);
        });
    return pair;
  }

  private static void pack(double[] from, double[] to, int block, double[] packed) {
    int first = block * BLOCK;
    int end = first + Math.min(BLOCK, to.length - first);
    double largest = Double.MIN_NORMAL;
    for (int i = first; i < end; i++) {
      double change = Math.abs(to[i] - from[i]);
      largest = change > largest ? change : largest;
    }
    int at = block * (WORDS + 1);
    packed[at] = largest / MOST;
    for (int i = first; i < end; i += 3) {
      long word = 0;
      for (int k = 0; k < 3 && i + k < end; k++) {
        long number = (long) Math.rint((to[i + k] - from[i + k]) / largest * MOST);
        word |= (number & MASK) << (k * BITS);
      }
      // The bit that is left over goes into the exponent, so that no word is a NaN.
      packed[++at] = Double.longBitsToDouble(Long.rotateRight(word, 1));
    }
  }

  @Override
  public Overlap overlap() {
    double[] signed = new double[blocks(size)];
    double[] absolute = new double[signed.length];
    eachBlock(
        block -> {
          int at = block * (WORDS + 1);
          double sum = 0;
          double sizes = 0;
          for (int word = at + 1; word <= at + WORDS; word++) {
            for (int k = 0; k < 3; k++) {
              double product = number(s[word], k) * number(y[word], k);
              sum += product;
              sizes += Math.abs(product);
            }
          }
          signed[block] = sum * s[at] * y[at];
          absolute[block] = sizes * s[at] * y[at];
        });
    return new Overlap(total(signed), total(absolute));
  }

  @Override
  public double get(Part part, int i) {
    double[] packed = of(part);
    int at = i / BLOCK * (WORDS + 1);
    return packed[at] * number(packed[at + 1 + i % BLOCK / 3], i % 3);
  }

  @Override
  public double dot(Part part, double[] v) {
    double[] packed = of(part);
    double[] sums = new double[blocks(size)];
    eachBlock(
        block -> {
          int at = block * (WORDS + 1);
          int i = block * BLOCK;
          int count = Math.min(BLOCK, size - i);
          double sum = 0;
          for (int word = at + 1; word <= at + count / 3; word++, i += 3) {
            double three = packed[word];
            sum +=
                number(three, 0) * v[i] + number(three, 1) * v[i + 1] + number(three, 2) * v[i + 2];
          }
          for (int k = 0; k < count % 3; k++) {
            sum += number(packed[at + 1 + count / 3], k) * v[i + k];
          }
          sums[block] = packed[at] * sum;
        });
    return total(sums);
  }

  @Override
  public void add(Part part, double factor, double[] target) {
    double[] packed = of(part);
    eachBlock(
        block -> {
          int at = block * (WORDS + 1);
          int i = block * BLOCK;
          int count = Math.min(BLOCK, size - i);
          double unit = factor * packed[at];
          for (int word = at + 1; word <= at + count / 3; word++, i += 3) {
            double three = packed[word];
            target[i] += unit * number(three, 0);
            target[i + 1] += unit * number(three, 1);
            target[i + 2] += unit * number(three, 2);
          }
          for (int k = 0; k < count % 3; k++) {
            target[i + k] += unit * number(packed[at + 1 + count / 3], k);
          }
        });
  }

  @Override
  public State save(State state, long number) {
    return state
        .with("packed-s" + number, s)
        .with("packed-y" + number, y)
        .with("size" + number, size);
  }

  static PackedPair restore(State state, long number, int threads) {
    int size = (int) state.get("size" + number)[0];
    return new PackedPair(
        state.get("packed-s" + number), state.get("packed-y" + number), size, threads);
  }

  private static double number(double word, int place) {
    long bits = Long.rotateLeft(Double.doubleToRawLongBits(word), 1);
    return (int) (bits << (Long.SIZE - BITS * (place + 1)) >> (Long.SIZE - BITS));
  }

  private static double total(double[] sums) {
    return Arrays.stream(sums).reduce(0, Double::sum);
  }

  private double[] of(Part part) {
    return part == Part.S ? s : y;
  }

  private static int blocks(int size) {
    return (size - 1) / BLOCK + 1;
  }

  private void eachBlock(IntConsumer work) {
    int blocks = blocks(size);
    Parallel.run(
        threads,
        (blocks - 1) / BLOCKS_PER_TASK + 1,
        task -> {
          int end = Math.min(blocks, (task + 1) * BLOCKS_PER_TASK);
          for (int block = task * BLOCKS_PER_TASK; block < end; block++) {
            work.accept(block);
          }
        });
  }
}
