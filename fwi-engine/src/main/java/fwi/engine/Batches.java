package fwi.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The shots of each iteration under {@code shots.batch}. A batch is two halves, and the second is
 * the first of the next batch. A half takes one shot from each of its equal stretches of the
 * survey, in a seeded order that uses every shot of a stretch before it repeats one.
 *
 * @param size shots in a batch, fewer than there are in all
 */
public record Batches(int shots, int size, int seed) {
  /** Some shots, each with the number of shots that it stands for. */
  record Sample(List<Integer> shots, double[] weights) {
    static Sample all(int count) {
      double[] ones = new double[count];
      Arrays.fill(ones, 1);
      return new Sample(IntStream.range(0, count).boxed().toList(), ones);
    }
  }

  /** Returns whether batches share a half, as a single shot cannot. */
  boolean overlap() {
    return size > 1;
  }

  /** Returns the half of a number, from 0. */
  Sample half(int number) {
    boolean odd = size % 2 == 1 && overlap();
    int stretches = Math.max(1, (size + (odd ? number % 2 : 0)) / 2);
    int turn = odd ? number / 2 : number;
    List<Integer> chosen = new ArrayList<>();
    double[] weights = new double[stretches];
    for (int stretch = 0; stretch < stretches; stretch++) {
      int first = (int) ((long) shots * stretch / stretches);
      int count = (int) ((long) shots * (stretch + 1) / stretches) - first;
      long stream = ((31L * seed + stretches) * 1_000_003 + stretch) * 1_000_003 + turn / count;
      List<Integer> order = new ArrayList<>(IntStream.range(first, first + count).boxed().toList());
      Collections.shuffle(order, new Random(new SplittableRandom(stream).nextLong()));
      chosen.add(order.get(turn % count));
      weights[stretch] = count;
    }
    return new Sample(chosen, weights);
  }
}
