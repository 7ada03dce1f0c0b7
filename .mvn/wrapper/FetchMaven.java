import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Unpacks the Maven that mvnw asks for, so that it needs no tool but Java: URL SHA-256 FOLDER. */
class FetchMaven {
  public static void main(String[] args) throws Exception {
    String mirror = System.getenv().getOrDefault("MVNW_REPOURL", "").replaceFirst("/+$", "");
    String url =
        mirror.isEmpty() ? args[0] : mirror + args[0].substring(args[0].indexOf("/org/apache/"));
    Path folder = Path.of(args[2]).toAbsolutePath();
    System.err.println("Fetching Maven into " + folder + ", once.");
    try {
      byte[] zip = download(URI.create(url));
      String sum = HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(zip));
      if (!sum.equals(args[1])) {
        throw new IOException("its SHA-256 is " + sum + ", not " + args[1]);
      }
      unpack(zip, folder);
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("Error: cannot fetch " + url.replaceFirst("//[^/]*@", "//") + ": " + e);
      System.err.println("Install Maven, or set MVNW_REPOURL to a mirror of its repository.");
      System.exit(1);
    }
  }

  private static byte[] download(URI address) throws IOException {
    String proxy = System.getenv().getOrDefault("https_proxy", System.getenv("HTTPS_PROXY"));
    URLConnection connection = address.toURL().openConnection();
    if (proxy != null && !proxy.isEmpty() && "https".equals(address.getScheme())) {
      URI via = URI.create(proxy.contains("://") ? proxy : "http://" + proxy);
      var socket = new InetSocketAddress(via.getHost(), via.getPort() < 0 ? 80 : via.getPort());
      connection = address.toURL().openConnection(new Proxy(Proxy.Type.HTTP, socket));
    }
    connection.setConnectTimeout(30_000);
    connection.setReadTimeout(120_000);
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }

  /** The folder appears whole or not at all, also when several builds start at once. */
  private static void unpack(byte[] zip, Path folder) throws IOException {
    Path partial =
        Files.createTempDirectory(Files.createDirectories(folder.getParent()), "partial");
    try (var entries = new ZipInputStream(new ByteArrayInputStream(zip))) {
      for (ZipEntry entry; (entry = entries.getNextEntry()) != null; ) {
        Path file = partial.resolve(entry.getName().substring(entry.getName().indexOf('/') + 1));
        if (!entry.isDirectory()) {
          Files.createDirectories(file.getParent());
          Files.copy(entries, file);
        }
      }
      partial.resolve("bin/mvn").toFile().setExecutable(true, false);
      Files.move(partial, folder);
    } catch (IOException e) {
      try (Stream<Path> files = Files.walk(partial)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
      if (!Files.isDirectory(folder)) {
        throw e;
      }
    }
  }
}
