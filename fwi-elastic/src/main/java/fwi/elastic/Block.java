package fwi.elastic;

/** A rectangle of nodes, and what a {@link Kernel} is to work on there. Each thread has its own. */
final class Block {
  final float[] data;
  Wavefield.Terms terms;

  int row;
  int column;
  int rows;

  /** A multiple of {@link Layout#TILE}. */
  int width;

  /** The index of the first node. */
  int at;

  /** The operand and the weights of the slope in z, which a free surface replaces. */
  int inZ;

  float[] weightsZ;

  /** For imaging: the distance from these slopes to the forward field's, and the two sums. */
  int toForward;

  int byOwn;
  int byCross;

  Block(Workspace space, Scheme scheme) {
    data = space.data;
    terms = space.forward.normal;
    weightsZ = scheme.alongZ();
  }
}
