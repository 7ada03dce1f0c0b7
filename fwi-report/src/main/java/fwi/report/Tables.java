package fwi.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Tables for a spreadsheet and for a terminal. */
public final class Tables {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** In much of the world a spreadsheet also starts a cell after a semicolon. */
  private static final Pattern FORMULA = Pattern.compile("(?<=^|[;\\t\\r\\n])(?=[\\s\"]*[-=+@])");

  private Tables() {}

  /**
   * Writes a CSV file. A number that is not finite leaves its cell empty, and text that starts like
   * a formula gets an apostrophe before it.
   */
  public static void writeCsv(Path file, List<? extends List<?>> rows) throws IOException {
    try (CSVPrinter csv = new CSVPrinter(Files.newBufferedWriter(file), FORMAT)) {
      for (List<?> row : rows) {
        csv.printRecord(row.stream().map(Tables::cell));
      }
    }
  }

  /** Returns rows of equal length as lines with aligned columns. */
  public static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < widths.length; i++) {
        cells.add(row.get(i) + " ".repeat(widths[i] - row.get(i).length()));
      }
      text.append(String.join("  ", cells).stripTrailing()).append(System.lineSeparator());
    }
    return text.toString();
  }

  private static String cell(Object value) {
    String text = value.toString();
    if (value instanceof Double number) {
      return Double.isFinite(number) ? text : "";
    }
    return NUMBER.matcher(text).matches() ? text : FORMULA.matcher(text).replaceAll("'");
  }
}
