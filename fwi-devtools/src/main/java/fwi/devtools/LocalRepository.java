package fwi.devtools;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Maven's local repository, where {@code mvn install} puts fwi's jars. */
record LocalRepository(Path folder) {
  private static final Pattern CHOICE =
      Pattern.compile(".*-Dmaven\\.repo\\.local=(\\S+).*", Pattern.DOTALL);

  /** Returns the one that Maven's variables name, or else the usual one. */
  static LocalRepository ofUser() {
    Matcher chosen =
        CHOICE.matcher(System.getenv("MAVEN_OPTS") + " " + System.getenv("MAVEN_ARGS"));
    Path usual = Path.of(System.getProperty("user.home"), ".m2", "repository");
    try {
      return new LocalRepository(chosen.matches() ? Path.of(chosen.group(1)) : usual);
    } catch (InvalidPathException e) {
      return new LocalRepository(usual);
    }
  }

  /** The version does not change with every build, so the classes themselves are compared. */
  boolean holds(String artifact, byte[] jar) {
    String version = OwnJars.version();
    Path file =
        folder.resolve(Path.of("fwi", artifact, version, artifact + "-" + version + ".jar"));
    try {
      return classes(Files.readAllBytes(file)).equals(classes(jar));
    } catch (IOException missingOrCorrupt) {
      return false;
    }
  }

  private static Map<String, Integer> classes(byte[] jar) throws IOException {
    Map<String, Integer> hashes = new HashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(jar))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (entry.getName().matches("fwi/.*(?<!package-info)\\.class")) {
          hashes.put(entry.getName(), Arrays.hashCode(in.readAllBytes()));
        }
      }
    }
    return hashes;
  }
}
