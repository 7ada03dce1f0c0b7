package fwi.elastic;

/** A rectangle of nodes, and what a {@link Kernel} is to work on there. Each thread has its own. */
final class Block {
  final float[] data;
  final Pml pml;
  Wavefield.Terms terms;

  int row;
  int column;
  int rows;

  /** A multiple of {@link Layout#TILE}. */
  int width;

  /** The index of the first node. */
  int at;

  /** For imaging: the distance from these slopes to the forward field's, and the two sums. */
  int toForward;

  int byOwn;
  int byCross;

  Block(Workspace space, Pml pml) {
    this.pml = pml;
    data = space.data;
    terms = space.forward.normal;
  }
}
