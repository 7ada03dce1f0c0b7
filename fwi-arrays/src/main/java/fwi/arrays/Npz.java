package fwi.arrays;

import fwi.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's archive: a zip file of NPY files. */
public final class Npz {
  private static final int HEAD_BYTES = 1 << 12;

  private Npz() {}

  public static List<NamedArray> arrays(Source source) {
    List<NamedArray> arrays = new ArrayList<>();
    try (ZipFile zip = new ZipFile(source.plain().toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          byte[] head = in.readNBytes(HEAD_BYTES);
          if (entry.getName().endsWith(".npy") || Npy.marks(head)) {
            arrays.add(array(source, entry, head));
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw source.damaged("zip archive", e);
    }
    if (arrays.isEmpty()) {
      throw source.fault(
          "is a zip archive with no NumPy array in it. Unpack it or, if it is a spreadsheet, save it as CSV.");
    }
    return arrays;
  }

  private static NamedArray array(Source source, ZipEntry entry, byte[] head) {
    String name = entry.getName().replaceFirst("\\.npy$", "");
    Source part =
        source.part(
            entry.getSize(),
            head,
            out -> {
              try (ZipFile zip = new ZipFile(source.plain().toFile());
                  var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                in.transferTo(out);
                if (in.getChecksum().getValue() != entry.getCrc()) {
                  throw new ZipException("the checksum of " + name + " is wrong");
                }
              }
            });
    try {
      Content content = Npy.locate(part);
      return NamedArray.of(name, content.shape(), () -> content);
    } catch (InputException e) {
      // A title or a pickled object beside the arrays matters only if it is asked for.
      return new NamedArray(
          name,
          "not readable as real numbers",
          false,
          () -> {
            throw e;
          });
    }
  }
}
