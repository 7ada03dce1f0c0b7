package fwi.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a report keeps its files. Threads may write different files at once. */
public interface Folder {
  /** Fills a file. */
  @FunctionalInterface
  interface Content {
    /** Writes the whole content to a new file. */
    void writeTo(Path file) throws IOException;
  }

  /** Returns where the folder is. */
  Path path();

  /** Returns the path of a file that the caller will write, and counts it among the run's. */
  Path file(String name);

  /** Writes a file. A reader sees the old content or the new, never a part. */
  void write(String name, Content content);

  /** Writes a file as UTF-8. */
  default void writeText(String name, String text) {
    write(name, file -> Files.writeString(file, text));
  }

  /** Removes a file, if it is there. */
  void delete(String name);
}
