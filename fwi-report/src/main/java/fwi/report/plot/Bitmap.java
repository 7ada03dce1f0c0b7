package fwi.report.plot;

import java.util.Base64;

/** Pixels as indices into a palette, row after row. */
record Bitmap(int width, int height, byte[] indices, int[] palette) {
  String dataUri() {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(Png.of(this));
  }
}
