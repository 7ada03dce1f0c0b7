package fwi.settings.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What a jar in the plugins folder declares.
 *
 * @param module its descriptor, written or derived; a plain jar may have none
 * @param providers the classes that it offers for each kind
 */
public record PluginJar(
    Path path, Optional<ModuleDescriptor> module, Map<Kind<?>, List<String>> providers) {

  static PluginJar read(Path path) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      Optional<ModuleDescriptor> module = describe(path, zip);
      Map<Kind<?>, List<String>> providers = new LinkedHashMap<>();
      for (Kind<?> kind : Kind.all()) {
        List<String> classes = new ArrayList<>(listed(zip, kind));
        module.stream()
            .flatMap(descriptor -> descriptor.provides().stream())
            .filter(provides -> provides.service().equals(kind.type().getName()))
            .forEach(provides -> classes.addAll(provides.providers()));
        providers.put(kind, classes.stream().distinct().toList());
      }
      return new PluginJar(path, module, providers);
    } catch (IOException e) {
      throw new InputException(
          path + " is not a readable jar (" + e.getMessage() + "). Rebuild or remove it.", e);
    }
  }

  /** Returns a text that changes with the classes in a jar, but not with its time stamps. */
  public static String classDigest(Path path) {
    return digest(path, ".*\\.class");
  }

  /** Returns a text that changes with any file in a jar, other than the build's own notes. */
  public static String digest(Path path) {
    return digest(path, "(?!META-INF/(maven/|MANIFEST\\.MF)).*[^/]");
  }

  private static String digest(Path path, String names) {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      return Long.toHexString(
          zip.stream()
              .filter(entry -> entry.getName().matches(names))
              .sorted(Comparator.comparing(ZipEntry::getName))
              .mapToLong(ZipEntry::getCrc)
              .reduce(0, (hash, crc) -> hash * 1_000_003 + crc));
    } catch (IOException e) {
      throw new InputException("Cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** Returns whether its own module descriptor offers every provider that the jar lists. */
  boolean isModularPlugin() {
    List<String> offered = providers.values().stream().flatMap(List::stream).toList();
    return !offered.isEmpty()
        && module.filter(descriptor -> !descriptor.isAutomatic()).stream()
            .flatMap(descriptor -> descriptor.provides().stream())
            .flatMap(provides -> provides.providers().stream())
            .toList()
            .containsAll(offered);
  }

  InputException error(String problem, Throwable cause) {
    return new InputException("Cannot load the plugin jar " + path + ": " + problem, cause);
  }

  private static Optional<ModuleDescriptor> describe(Path path, ZipFile zip) {
    try {
      return ModuleFinder.of(path).findAll().stream().findFirst().map(found -> found.descriptor());
    } catch (FindException e) {
      if (zip.getEntry("module-info.class") != null) {
        throw new PluginJar(path, Optional.empty(), Map.of()).error(Faults.explain(e), e);
      }
      // No module can be derived from some plain jars, such as one with classes in no package.
      return Optional.empty();
    }
  }

  private static List<String> listed(ZipFile zip, Kind<?> kind) throws IOException {
    ZipEntry entry = zip.getEntry("META-INF/services/" + kind.type().getName());
    if (entry == null) {
      return List.of();
    }
    try (InputStream in = zip.getInputStream(entry)) {
      return new String(in.readNBytes(1 << 20), UTF_8)
          .lines()
          .map(line -> line.replaceAll("\ufeff|#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    }
  }
}
