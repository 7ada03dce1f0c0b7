package fwi.arrays;

import fwi.api.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, or of a packed part of one, in any order and for any thread. What is packed
 * is unpacked into a temporary file, which lasts until {@link #close}. No handle stays open, so a
 * survey may have many files.
 */
public final class Source implements AutoCloseable {
  private static final int BLOCK = 1 << 16;

  private final Path name;
  private final long size;
  private final List<Source> dependents = new ArrayList<>();
  private byte[] head = {};
  private @Nullable Supplier<Path> unpacker;
  private Path plain;

  private Source(Path name, Path plain, long size) {
    this.name = name;
    this.plain = plain;
    this.size = size;
  }

  public static Source open(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file.");
    }
    if (!Files.exists(file)) {
      boolean plain = file.toString().chars().allMatch(c -> c < 128);
      throw new InputException(
          file
              + " does not exist."
              + (plain ? "" : " If the name is garbled, save the settings as UTF-8."));
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + " is a pipe or a device. Save its content to a file.");
    }
    try {
      Path plain = isGzip(file) ? temporary(out -> gunzip(file, out)) : file;
      return new Source(file, plain, Files.size(plain));
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static boolean isGzip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      // Three bytes alone would be met by one raw file in 16 million, so the flags count too.
      return in.read() == 0x1f && in.read() == 0x8b && in.read() == 8 && in.read() < 32;
    }
  }

  private static Path temporary(Sink.Content content) throws IOException {
    Path plain = Files.createTempFile("fwi-", ".unpacked");
    plain.toFile().deleteOnExit();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(plain), BLOCK)) {
      content.writeTo(out);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(plain);
      throw e;
    }
    return plain;
  }

  private static void gunzip(Path file, OutputStream out) throws IOException {
    try (FileInputStream packed = new FileInputStream(file.toFile());
        InputStream in = new GZIPInputStream(packed, BLOCK)) {
      byte[] block = new byte[BLOCK];
      long total = 0;
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        total += count;
        // Going by what has been read so far refuses a large bomb as quickly as a small one.
        if (Limits.overpacked(total, packed.getChannel().position())) {
          throw new InputException(
              "%s expands to over %s times its size, which is the limit for a gzip file. If it is sound, unpack it with gunzip."
                  .formatted(file, Limits.EXPANSION_RATIO));
        }
        out.write(block, 0, count);
      }
    } catch (EOFException e) {
      throw new InputException(
          file + " is truncated: its gzip stream breaks off. Copy it again.", e);
    } catch (ZipException e) {
      throw new InputException(
          file + " is a damaged gzip file (" + e.getMessage() + "). Copy it again.", e);
    }
  }

  /**
   * Returns a packed part. It is unpacked only when bytes past its {@code head} are read, so that
   * an array can be listed, or refused for its size, by its header alone.
   */
  public Source part(long bytes, byte[] head, Sink.Content content) {
    Source part = closing(new Source(name, name, bytes));
    part.head = head;
    part.unpacker =
        () -> {
          if (Limits.overpacked(bytes, size)) {
            throw fault(
                "expands to %s MiB, over %s times its size, which is the limit. If it is sound, save it without compression."
                    .formatted(bytes >> 20, Limits.EXPANSION_RATIO));
          }
          try {
            Path unpacked = temporary(content);
            if (Files.size(unpacked) != bytes) {
              Files.delete(unpacked);
              throw new ZipException("an array does not have the length that it claims");
            }
            return unpacked;
          } catch (ZipException | EOFException e) {
            throw damaged("compressed file", e);
          } catch (IOException e) {
            throw new InputException(
                name + " cannot be unpacked into the temporary folder: " + e.getMessage(), e);
          }
        };
    return part;
  }

  /** Returns another source, which is from now on closed with this one. */
  public Source closing(Source dependent) {
    dependents.add(dependent);
    return dependent;
  }

  /** Returns a file that holds the bytes as they are. */
  synchronized Path plain() {
    if (unpacker != null) {
      plain = unpacker.get();
      unpacker = null;
    }
    return plain;
  }

  public InputStream stream(long position) throws IOException {
    FileInputStream in = new FileInputStream(plain().toFile());
    in.getChannel().position(position);
    return new BufferedInputStream(in);
  }

  /** Returns the refusal of a file on which the reader of its {@code kind} failed. */
  InputException damaged(String kind, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String why = cause instanceof EOFException ? "it ends too soon" : cause.getMessage();
    return new InputException(
        "%s is a truncated, damaged or unsupported %s (%.200s). Copy or save it again."
            .formatted(name, kind, why == null ? "a header makes no sense" : why),
        failure);
  }

  private static InputException unreadable(Path file, IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new InputException(file + " cannot be read: " + cause, e);
  }

  /** Returns the file that the user named. */
  public Path name() {
    return name;
  }

  public long size() {
    return size;
  }

  public boolean gzipped() {
    return !plain.equals(name);
  }

  /** Returns a refusal that starts with the file's name, as in {@code fault("is empty.")}. */
  public InputException fault(String rest) {
    return new InputException(name + " " + rest);
  }

  /** Returns up to {@code length} bytes: fewer where the file ends. */
  public byte[] peek(long position, int length) {
    if (head.length > 0 && position + length <= head.length) {
      return Arrays.copyOfRange(head, (int) position, (int) position + length);
    }
    try (Cursor cursor = cursor()) {
      return cursor.read(position, (int) Math.max(0, Math.min(length, size - position))).array();
    }
  }

  public Cursor cursor() {
    try {
      // Unlike a channel, this is not closed by an interrupt.
      return new Cursor(new RandomAccessFile(plain().toFile(), "r"));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  @Override
  public void close() {
    dependents.forEach(Source::close);
    if (gzipped()) {
      try {
        Files.deleteIfExists(plain);
      } catch (IOException e) {
        System.getLogger("fwi.arrays").log(System.Logger.Level.DEBUG, "Cannot delete " + plain, e);
      }
    }
  }

  /** An open handle, for one thread. */
  public final class Cursor implements AutoCloseable {
    private final RandomAccessFile file;

    private Cursor(RandomAccessFile file) {
      this.file = file;
    }

    public ByteBuffer read(long position, int length) {
      byte[] bytes = new byte[length];
      try {
        file.seek(position);
        file.readFully(bytes);
      } catch (EOFException e) {
        throw new InputException(
            "%s is truncated: it ends before byte %s.".formatted(name, position + length), e);
      } catch (IOException e) {
        throw unreadable(name, e);
      }
      return ByteBuffer.wrap(bytes);
    }

    @Override
    public void close() {
      try {
        file.close();
      } catch (IOException e) {
        throw unreadable(name, e);
      }
    }
  }
}
