package fwi.devtools;

import fwi.api.Plugin;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The jars that are running, so that a new plugin compiles against exactly those. */
final class OwnJars {
  private OwnJars() {}

  /** Returns the jar of a class, packing its folder if it runs from one. */
  static byte[] holding(Class<?> type) throws IOException {
    Path source = location(type);
    return Files.isDirectory(source) ? packed(source) : Files.readAllBytes(source);
  }

  /** Returns the jar or the folder from which a class was loaded. */
  static Path location(Class<?> type) throws IOException {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("the jar of " + type.getName() + " cannot be found", e);
    }
  }

  static byte[] packed(Path source) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes);
        Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        jar.putNextEntry(
            new ZipEntry(source.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, jar);
      }
    }
    return bytes.toByteArray();
  }

  static String version() {
    return Optional.ofNullable(Plugin.class.getModule().getDescriptor())
        .flatMap(ModuleDescriptor::rawVersion)
        .or(() -> Optional.ofNullable(Plugin.class.getPackage().getImplementationVersion()))
        .orElse("unreleased");
  }
}
