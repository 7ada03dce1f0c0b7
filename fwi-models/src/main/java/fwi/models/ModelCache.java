package fwi.models;

import fwi.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;

/** The folder of downloaded models. A file enters it whole and with the right SHA-256, or never. */
public final class ModelCache {
  private static final System.Logger LOG = System.getLogger("fwi.models");
  private static final int PATIENCE_MILLIS = 20_000;
  private static final int BAR_WIDTH = 24;

  private final Path folder;
  private final Optional<String> mirror;
  private final DoubleConsumer progress;

  /**
   * Makes a cache.
   *
   * @param mirror the address of a folder to download from instead, or "none" to download nothing
   * @param progress hears the part of a download that has arrived
   */
  public ModelCache(Path folder, Optional<String> mirror, DoubleConsumer progress) {
    this.folder = folder;
    this.mirror = mirror;
    this.progress = progress;
  }

  /**
   * Returns the user's cache, as FWI_CACHE and FWI_MIRROR have it. On a terminal it shows a bar.
   */
  public static ModelCache standard() {
    return new ModelCache(
        chosen("cache").map(Path::of).orElseGet(() -> usualFolder().resolve("fwi")),
        chosen("mirror"),
        Boolean.getBoolean("fwi.terminal") ? part -> drawBar(System.err, part) : part -> {});
  }

  /** Returns the folder, which need not exist yet. */
  public Path folder() {
    return folder;
  }

  /** Returns whether the file is here and sound. */
  public boolean holds(Download download) {
    try (InputStream in = Files.newInputStream(folder.resolve(download.fileName()))) {
      return copy(in, OutputStream.nullOutputStream(), download, part -> {}).isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns the file, which is downloaded if it is missing or damaged. */
  public Path get(Download download) {
    if (holds(download)) {
      return folder.resolve(download.fileName());
    }
    String remedy =
        "On any machine, download %s and then run: fwi models get %s --from %s"
            .formatted(download.address(), download.model(), download.fileName());
    if (mirror.filter("none"::equalsIgnoreCase).isPresent()) {
      throw new InputException(
          "%s is not in %s, and FWI_MIRROR is none. %s"
              .formatted(download.model(), folder, remedy));
    }
    String address =
        mirror
            .map(base -> base.replaceFirst("/?$", "/") + download.fileName())
            .orElse(download.address().toString());
    LOG.log(System.Logger.Level.INFO, "Downloading " + address + " into " + folder + ".");
    try (InputStream in = open(address)) {
      return store(in, download, progress);
    } catch (IOException | IllegalArgumentException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The download was interrupted.");
      }
      throw new InputException("Cannot download %s: %s. %s".formatted(address, why(e), remedy), e);
    }
  }

  /** Takes the file from a copy that the user has, and returns its place in the cache. */
  public Path add(Download download, Path copy) {
    if (!Files.isRegularFile(copy)) {
      throw new InputException(copy + " is no file. Name a copy of " + download.address());
    }
    try (InputStream in = Files.newInputStream(copy)) {
      return store(in, download, part -> {});
    } catch (IOException e) {
      throw new InputException(
          "Cannot take %s as %s: %s. It must be an unchanged copy of %s"
              .formatted(copy, download.model(), why(e), download.address()),
          e);
    }
  }

  private static InputStream open(String address) throws IOException {
    URLConnection connection = URI.create(address).toURL().openConnection();
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    if (connection instanceof HttpURLConnection http && http.getResponseCode() != 200) {
      int status = http.getResponseCode();
      http.disconnect();
      throw new IOException("the server answers " + status);
    }
    return connection.getInputStream();
  }

  private Path store(InputStream in, Download download, DoubleConsumer listener)
      throws IOException {
    // Its own name lets several processes fill one cache at once.
    Path partial = folder.resolve(download.fileName() + "." + UUID.randomUUID() + ".partial");
    try {
      Files.createDirectories(folder);
      Files.createFile(partial).toFile().deleteOnExit();
    } catch (IOException e) {
      throw new InputException(
          "Cannot write into " + folder + " (" + e + "). Set FWI_CACHE to another folder.", e);
    }
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        Optional<String> fault = copy(in, out, download, listener);
        if (fault.isPresent()) {
          throw new IOException(fault.get());
        }
      }
      Path file = folder.resolve(download.fileName());
      return Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Copies no more than the file can hold, and returns what is wrong with it. */
  private static Optional<String> copy(
      InputStream in, OutputStream out, Download download, DoubleConsumer listener)
      throws IOException {
    MessageDigest digest = sha256();
    byte[] block = new byte[1 << 15];
    long total = 0;
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      total += count;
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      } else if (total > download.bytes()) {
        return Optional.of("it has more than the " + download.bytes() + " bytes expected");
      }
      digest.update(block, 0, count);
      out.write(block, 0, count);
      listener.accept((double) total / download.bytes());
    }
    String found = HexFormat.of().formatHex(digest.digest());
    if (total < download.bytes()) {
      return Optional.of("it ends after " + total + " of " + download.bytes() + " bytes");
    }
    return found.equals(download.sha256())
        ? Optional.empty()
        : Optional.of("its SHA-256 is " + found + ", not " + download.sha256());
  }

  private static String why(Exception e) {
    return e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e.toString();
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JVM has SHA-256", e);
    }
  }

  private static void drawBar(PrintStream terminal, double part) {
    int filled = (int) (BAR_WIDTH * part);
    String bar = "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] ";
    terminal.print("\r\033[K" + (part < 1 ? bar + (int) (100 * part) + "%" : ""));
    terminal.flush();
  }

  /** Returns a system property such as fwi.cache, or else the variable FWI_CACHE. */
  private static Optional<String> chosen(String name) {
    return Optional.ofNullable(System.getProperty("fwi." + name))
        .or(() -> variable("FWI_" + name.toUpperCase(Locale.ROOT)));
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }

  private static Path usualFolder() {
    String system = System.getProperty("os.name", "");
    Path home = Path.of(variable("HOME").orElse(System.getProperty("user.home")));
    if (system.startsWith("Mac")) {
      return home.resolve("Library/Caches");
    }
    return variable(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME")
        .map(Path::of)
        .orElse(home.resolve(".cache"));
  }
}
