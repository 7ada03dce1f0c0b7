package fwi.elastic;

/**
 * The inner loops. Below, a and b are the slopes in x and z of a block's {@link Wavefield.Terms},
 * and A and B the same after the {@link Pml}'s factors.
 */
abstract class Kernel {
  final int stride;
  final int fieldLength;
  final float[] weightsX;
  final float[] weightsZ;

  Kernel(Scheme scheme) {
    stride = scheme.layout().stride;
    fieldLength = scheme.layout().fieldLength;
    weightsX = scheme.alongX();
    weightsZ = scheme.alongZ();
  }

  /** Stores a and b. */
  abstract void slopes(Block block);

  /** Turns a and b, in the fluxes' places, into own A + cross b and cross a + own B. */
  abstract void stressOfSlopes(Block block);

  /** Does the same, and adds A a' + B b' and a b' + b a' to two sums, for the forward a' and b'. */
  abstract void stressAndImage(Block block);

  /** Advances a displacement by a step, under the force that is the stored a + b. */
  abstract void moveBySlopes(Block block);

  /** Computes two fluxes anywhere. */
  void layerStress(Block block) {
    slopes(block);
    stressOfSlopes(block);
  }

  /** Advances a displacement anywhere. */
  void layerMove(Block block) {
    slopes(block);
    moveBySlopes(block);
  }

  /** Computes two fluxes on an even number of rows outside the absorbing layer. */
  void stress(Block block) {
    layerStress(block);
  }

  /** Advances a displacement there. */
  void move(Block block) {
    layerMove(block);
  }

  /** Sets a row, of whole tiles, to the weighted sum of rows that lie {@code step} apart. */
  abstract void weigh(
      float[] from, int at, int step, float[] weights, float[] into, int to, int width);

  /** Sets a row of any length to plus + weight x y, where y lies in the array {@code other}. */
  abstract void product(
      float[] data, int to, int plus, float weight, int x, float[] other, int y, int length);
}
