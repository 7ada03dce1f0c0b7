package fwi.arrays;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A path that may go on into a file, as in {@code model.mat:vp} or {@code run.h5:/true/vp}.
 *
 * @param name the array or column in the file, or empty
 */
public record ArrayPath(Path file, String name) {
  private static final Pattern BOUNDARY = Pattern.compile("[:/\\\\]");

  /** Splits a path behind the file that exists. Windows has no colon, so a slash serves as well. */
  public static ArrayPath of(Path path) {
    String text = path.toString();
    if (!Files.exists(path)) {
      for (Matcher at = BOUNDARY.matcher(text); at.find(); ) {
        Path file = path.getFileSystem().getPath(text.substring(0, at.start()));
        if (Files.isRegularFile(file)) {
          String name = text.substring(at.end()).replace('\\', '/');
          return new ArrayPath(file, name.replaceFirst("^/", ""));
        }
      }
    }
    return new ArrayPath(path, "");
  }
}
