package fwi.settings.input;

import fwi.arrays.ArrayPath;
import fwi.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a setting names, in the order in which people number them. */
final class Glob {
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");

  private static final Pattern ARRAY =
      Pattern.compile("(?i)(.*?[*?\\[{].*?\\.(?:npz|mat|h5|hdf5))([:/\\\\].+)");

  private Glob() {}

  static List<Path> files(Setting setting) {
    Path path = setting.path();
    if (Files.exists(ArrayPath.of(path).file()) || !path.toString().matches(".*[*?\\[{].*")) {
      return List.of(path);
    }
    // In shots/*.mat:data, each file holds an array of that name.
    Matcher named = ARRAY.matcher(path.toString());
    String array = named.matches() ? named.group(2) : "";
    List<Path> found = List.of(path.getRoot());
    for (Path part : array.isEmpty() ? path : Path.of(named.group(1))) {
      List<Path> deeper = new ArrayList<>();
      found.stream()
          .filter(Files::isDirectory)
          .forEach(folder -> deeper.addAll(matches(folder, part, setting)));
      found = deeper;
    }
    // The numbers of an RSF pair lie in NAME@, and are reached through NAME.
    List<Path> files =
        found.stream()
            .filter(file -> Files.isRegularFile(file) && !file.toString().endsWith("@"))
            .sorted(Comparator.comparing(Glob::sortKey).thenComparing(Comparator.naturalOrder()))
            .map(file -> Path.of(file + array))
            .toList();
    if (files.isEmpty()) {
      throw setting.error("no file matches " + path);
    }
    return files;
  }

  private static List<Path> matches(Path folder, Path part, Setting setting) {
    if (Files.exists(folder.resolve(part))) {
      return List.of(folder.resolve(part));
    }
    try (Stream<Path> entries = Files.list(folder)) {
      PathMatcher matcher = folder.getFileSystem().getPathMatcher("glob:" + part);
      return entries
          .filter(entry -> matcher.matches(entry.getFileName()))
          .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
          .toList();
    } catch (PatternSyntaxException e) {
      throw setting.error("there is no such file, and it is no pattern: " + e.getDescription());
    } catch (IOException e) {
      throw setting.error("cannot list " + folder + ": " + e);
    }
  }

  /** Puts shot2 before shot10. */
  private static String sortKey(Path file) {
    return DIGITS
        .matcher(file.toString())
        .replaceAll(
            number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
  }
}
