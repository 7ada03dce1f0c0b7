package fwi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fwi.arrays.Format;
import fwi.arrays.Hdf5;
import fwi.arrays.Npy;
import fwi.arrays.Source;
import fwi.arrays.TextFiles;
import java.nio.file.Path;
import java.util.Optional;

/** Tells a file's format from its content, and refuses a name that says otherwise. */
final class Sniffer {

  private Sniffer() {}

  static Format format(Source source, Hints hints, long rawCount) {
    byte[] head = source.peek(0, 4096);
    if (head.length == 0) {
      throw source.fault("is empty.");
    }
    Optional<Format> forced =
        hints.get(Hints.FORMAT).flatMap(e -> Format.byExtension(Path.of("." + e)));
    if (forced.isPresent()) {
      return forced.get();
    }
    TextFiles.refuseStrangers(source, head);
    Optional<Format> named = Format.byExtension(source.name());
    Optional<Format> found = byContent(source, head, hints);
    // These extensions are given to anything, so they yield to the content.
    boolean loose = named.isEmpty() || named.get() == Format.RAW;
    if (loose) {
      boolean fitsRaw = source.size() == rawCount * 4 || source.size() == rawCount * 8;
      if (found.isPresent()
          && !(found.get() == Format.TEXT && (fitsRaw || named.isPresent()) && !hasDigits(head))) {
        return found.get();
      }
      if (!fitsRaw && Segy.resembles(source)) {
        return Format.SEGY;
      }
      if (!fitsRaw && named.isEmpty() && Su.resembles(source)) {
        return Format.SU;
      }
      if (named.isPresent() || rawCount > 0 || hints.type().isPresent()) {
        return Format.RAW;
      }
      throw source.fault(
          "is not NPY, NPZ, MATLAB, HDF5, SEG-Y, SEG-2, SU, RSF or text, or else it is damaged. If it holds raw floats, set %s = bin."
              .formatted(hints.key(Hints.FORMAT)));
    }
    boolean cutShort = found.equals(Optional.of(Format.TEXT)) && !hasDigits(head);
    boolean rsfHeader = found.equals(Optional.of(Format.TEXT)) && named.get() == Format.RSF;
    boolean hdf5Inside = named.get() == Format.HDF5 && found.equals(Optional.of(Format.MATLAB));
    if (hdf5Inside || (named.get() == Format.MATLAB && found.equals(Optional.of(Format.HDF5)))) {
      return found.get();
    }
    if (found.isPresent() && !found.equals(named) && !cutShort && !rsfHeader) {
      throw source.fault(
          "is named as %s, but its content is %s. Rename it to end in .%s."
              .formatted(named.get(), found.get(), found.get().extension()));
    }
    return named.get();
  }

  private static Optional<Format> byContent(Source source, byte[] head, Hints hints) {
    String start = new String(head, ISO_8859_1);
    if (Npy.marks(head)) {
      return Optional.of(Format.NPY);
    } else if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return Optional.of(Format.NPZ);
    } else if (start.matches("(?s)MATLAB [57]\\.[03] MAT-file.*")) {
      return Optional.of(Format.MATLAB);
    } else if (Hdf5.marks(source)) {
      return Optional.of(Format.HDF5);
    } else if (Seg2.marks(head)) {
      return Optional.of(Format.SEG2);
    } else if (Rsf.marks(source)) {
      return Optional.of(Format.RSF);
    } else if (TextFiles.isText(head)) {
      return Optional.of(Format.TEXT);
    } else if (Segy.fits(source, hints)) {
      return Optional.of(Format.SEGY);
    }
    return Su.fits(source) ? Optional.of(Format.SU) : Optional.empty();
  }

  /** Floats can pass for text byte by byte, but then few of the bytes are digits. */
  private static boolean hasDigits(byte[] head) {
    long digits = new String(head, ISO_8859_1).chars().filter(c -> c >= '0' && c <= '9').count();
    return 8 * digits > head.length;
  }
}
