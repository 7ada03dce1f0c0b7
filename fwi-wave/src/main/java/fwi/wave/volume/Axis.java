package fwi.wave.volume;

import fwi.stepping.Floats;
import fwi.stepping.Sinc;
import java.util.stream.IntStream;

/**
 * One axis of the padded grid: a layer, a margin for the tails of the sinc functions, the model,
 * another margin and another layer. It is cut into parts, of which each layer is one.
 *
 * @param nodes the model's own
 * @param first the place of the model's first node
 * @param start the thickness of the first layer; 0 at a free surface
 * @param cuts where each part starts, followed by the length
 */
record Axis(int nodes, int first, int start, int end, int[] cuts) {
  private static final int MARGIN = Sinc.HALF_WIDTH - 1;

  /** Returns an axis whose parts are at least so long, and whose length is a multiple of a unit. */
  static Axis of(int nodes, int start, int end, int part, int unit) {
    int least = Math.max(part, nodes + (start == 0 ? 1 : 2) * MARGIN);
    int inner = Floats.roundUp(start + least + end, unit) - start - end;
    IntStream between = IntStream.range(0, inner / part).map(i -> start + i * part);
    IntStream edges = IntStream.of(0, start + inner, start + inner + end);
    int[] cuts = IntStream.concat(between, edges).distinct().sorted().toArray();
    return new Axis(nodes, start == 0 ? 0 : start + (inner - nodes + 1) / 2, start, end, cuts);
  }

  int parts() {
    return cuts.length - 1;
  }

  int length() {
    return cuts[parts()];
  }

  int size(int part) {
    return cuts[part + 1] - cuts[part];
  }

  int largestPart() {
    return IntStream.range(0, parts()).map(this::size).max().orElseThrow();
  }

  /** Returns the part of each node. */
  int[] partOfEach() {
    return IntStream.range(0, parts())
        .flatMap(part -> IntStream.range(0, size(part)).map(i -> part))
        .toArray();
  }

  /** Returns the direction that leads out of the model through a part, or 0 if it is no layer. */
  int outward(int part) {
    return part == parts() - 1 ? 1 : part == 0 && start > 0 ? -1 : 0;
  }

  /** Numbers the nodes of the two layers, from 0 on. */
  int inLayers(int node) {
    return node < start ? node : node - (length() - end) + start;
  }

  /** Returns the model's node whose velocity a padded node takes. */
  int inModel(int node) {
    return Math.max(0, Math.min(nodes - 1, node - first));
  }
}
