package fwi.arrays;

import fwi.api.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Rows of cells as programs and spreadsheets save them, with any delimiter and decimal mark. */
public final class Table {
  private static final int BYTES_PER_CELL = 80;
  private static final int TITLE_LINES = 1000;
  private static final int SAMPLED_LINES = 50;
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?");
  private static final Pattern MARKED =
      Pattern.compile("[-+]?[.,]?[0-9][0-9.,]*+(?:[eEdD][-+]?[0-9]++)?");
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9][0-9]{0,2}(?:[.,][0-9]{3})++");
  private static final Pattern SPACED =
      Pattern.compile("[-+]?[1-9][0-9]{0,2}(?:[ '\u2019][0-9]{3})++(?:[.,][0-9]++)?");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:[A-Z/0]++[!?]|N/?[AV]\\b|#*+[,;\\t][-0-9])");
  private static final Pattern ONE_NUMBER =
      Pattern.compile("[-+]?[0-9]++(,[0-9]++)?([eE][-+]?[0-9]++)?");
  private static final Pattern ONLY_DECIMAL = Pattern.compile("^-0,|,0[0-9]|,[0-9]++[eE]");
  private static final Pattern BLANKS = Pattern.compile("\\s++");

  /** A line that holds something, without its empty cells at the end. */
  public record Row(int line, List<String> cells) {}

  private final Source source;
  private final char delimiter;
  private final List<String> top;
  private final List<Row> rows = new ArrayList<>();

  /** NumPy's savetxt turns a header into a comment: one that {@code header} finds is kept. */
  public Table(Source source, Predicate<String> header) {
    TextFiles.refuseStrangers(source, source.peek(0, 64));
    this.source = source;
    // Normalizing turns wide digits and unbreakable spaces into plain ones.
    String text =
        Normalizer.normalize(TextFiles.read(source), Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace("\u200b", "");
    long cells = text.chars().filter(c -> ",;\t\n".indexOf(c) >= 0).count() + text.length() / 12;
    Limits.requireMemory(source.name(), "its cells", cells * BYTES_PER_CELL);
    List<String> lines =
        text.lines()
            .map(line -> header.test(line) ? line.replaceFirst("^\\s*[#%] *", "") : line)
            .toList();
    this.top = lines.stream().limit(TITLE_LINES).toList();
    this.delimiter = delimiter(lines, header);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .get();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!isComment(line)) {
        List<String> row = new ArrayList<>(split(line, format).map(String::strip).toList());
        while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
          row.remove(row.size() - 1);
        }
        if (!row.isEmpty()) {
          rows.add(new Row(i + 1, row));
        }
      }
    }
    if (rows.isEmpty()) {
      throw source.fault("is empty: it holds only blanks or comments.");
    }
  }

  private static boolean isComment(String line) {
    String start = line.stripLeading();
    return start.isEmpty()
        || (start.charAt(0) == '#' && !SPREADSHEET_ERROR.matcher(start).lookingAt())
        || start.charAt(0) == '%'
        || start.startsWith("```");
  }

  /** Goes by the last lines, because a title may hold any punctuation. */
  private static char delimiter(List<String> all, Predicate<String> header) {
    List<String> lines = all.stream().filter(line -> !isComment(line)).toList();
    int from = Math.max(lines.size() / 2, lines.size() - SAMPLED_LINES);
    List<String> last = lines.subList(from, lines.size()).stream().map(String::strip).toList();
    for (char candidate : ";|\t,".toCharArray()) {
      if (2 * last.stream().filter(line -> line.indexOf(candidate) >= 0).count() > last.size()) {
        // In "1,5 2,5" blanks part the cells, and in "1, 5" the comma does.
        boolean decimal =
            candidate == ','
                && (last.stream().allMatch(Table::hasDecimalCommas) || isOneColumn(lines));
        return decimal ? ' ' : candidate;
      }
    }
    // Rows may leave out all cells but the first, and then only the header shows a delimiter.
    return lines.stream()
        .filter(header.and(line -> last.stream().noneMatch(BLANKS.asPredicate())))
        .flatMap(line -> line.chars().filter(c -> ";|\t,".indexOf(c) >= 0).mapToObj(c -> (char) c))
        .findFirst()
        .orElse(' ');
  }

  /** "1,5" may be two cells, but nobody writes two whole numbers as "-0,5" or "1,05". */
  private static boolean isOneColumn(List<String> lines) {
    List<String> numbers =
        lines.stream().map(String::strip).dropWhile(line -> !line.matches("[-+]?[0-9].*")).toList();
    return numbers.stream().allMatch(line -> ONE_NUMBER.matcher(line).matches())
        && numbers.stream().anyMatch(ONLY_DECIMAL.asPredicate());
  }

  private static boolean hasDecimalCommas(String line) {
    List<String> words = BLANKS.splitAsStream(line).toList();
    return words.size() > 1 && words.stream().allMatch(word -> ONE_NUMBER.matcher(word).matches());
  }

  private Stream<String> split(String line, CSVFormat format) {
    if (delimiter == ' ') {
      return BLANKS.splitAsStream(line.strip()).map(word -> word.replaceAll("^\"|\"$", ""));
    }
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.getRecords().stream().flatMap(record -> record.toList().stream());
    } catch (IOException | UncheckedIOException e) {
      // An unpaired quote may stand in a title. In a row of numbers this cell is refused.
      return Stream.of(line);
    }
  }

  public List<Row> rows() {
    return rows;
  }

  /**
   * Returns the names and units of so many columns, from the nearest line above {@code line} that
   * has as many cells, be it a comment. A line of units alone may stand between. Else it is empty.
   */
  public List<Axis> headings(int line, int width) {
    List<Axis> units = List.of();
    for (int i = Math.min(line - 1, top.size()) - 1; i >= 0; i--) {
      String text = top.get(i).replaceFirst("^\\s*[#%]+", "").replaceAll(" +([(\\[])", "$1");
      List<Axis> found =
          Stream.of(
                  text.replaceFirst("[,;\t| ]+$", "").split("[,;\t|]", -1),
                  BLANKS.split(text.strip()))
              .filter(cells -> cells.length == width && !text.matches("[,;\t| ]*"))
              .limit(1)
              .flatMap(cells -> Stream.of(cells).map(Axis::ofHeading))
              .toList();
      if (units.isEmpty()
          && !found.isEmpty()
          && found.get(0).label().isEmpty()
          && !found.get(0).unit().isEmpty()) {
        units = found;
      } else if (!found.isEmpty()) {
        List<Axis> below = units.isEmpty() ? found : units;
        return IntStream.range(0, width)
            .mapToObj(c -> new Axis(Double.NaN, 0, below.get(c).unit(), found.get(c).label()))
            .toList();
      }
    }
    return units;
  }

  public InputException fault(Row row, String problem) {
    return new InputException(source.name() + ", line " + row.line() + ": " + problem);
  }

  /** Returns whether a cell is meant as a number, even if it is not a usable one. */
  public static boolean looksNumeric(String cell) {
    return MARKED.matcher(cell).matches()
        || SPACED.matcher(cell).matches()
        || SPREADSHEET_ERROR.matcher(cell).lookingAt()
        || cell.matches("(?i)[-+]?(nan|inf|infinity)");
  }

  /** Reads a finite number with a decimal point and, as Fortran writes it, maybe a D for the E. */
  public static OptionalDouble plainNumber(String text) {
    if (!PLAIN.matcher(text).matches()) {
      return OptionalDouble.empty();
    }
    double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Returns the cells as numbers. One decimal mark has to serve for all of them. */
  public double[][] numbers(List<Row> numeric) {
    char mark = decimalMark(numeric);
    char group = mark == '.' ? ',' : '.';
    double[][] values = new double[numeric.size()][];
    for (int r = 0; r < values.length; r++) {
      Row row = numeric.get(r);
      values[r] = new double[row.cells().size()];
      for (int c = 0; c < values[r].length; c++) {
        String cell = row.cells().get(c);
        String bare = SPACED.matcher(cell).matches() ? cell.replaceAll("[ '\u2019]", "") : cell;
        int point = bare.indexOf(mark) < 0 ? bare.length() : bare.indexOf(mark);
        if (bare.indexOf(group) >= 0 && GROUPED.matcher(bare.substring(0, point)).matches()) {
          bare =
              bare.substring(0, point).replace(String.valueOf(group), "") + bare.substring(point);
        }
        OptionalDouble value =
            bare.indexOf(group) >= 0 ? OptionalDouble.empty() : plainNumber(bare.replace(',', '.'));
        if (value.isEmpty()) {
          String problem =
              cell.isEmpty()
                  ? "a cell is empty, and a number is expected."
                  : "'%.40s' is not a finite number with '%s' as its decimal mark."
                      .formatted(cell, mark);
          throw fault(row, problem);
        }
        values[r][c] = value.getAsDouble();
      }
    }
    return values;
  }

  /** The first cell that can be read one way only decides; "1,500" alone could be either. */
  private char decimalMark(List<Row> numeric) {
    char usual = delimiter == ';' ? ',' : '.';
    InputException doubt = null;
    for (Row row : numeric) {
      for (String cell : row.cells()) {
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last < 0 || !looksNumeric(cell)) {
          continue;
        }
        char mark = cell.charAt(last);
        if (cell.indexOf(mark) < last) {
          return mark == '.' ? ',' : '.';
        }
        if (!GROUPED.matcher(cell).matches() || cell.indexOf(mark == '.' ? ',' : '.') >= 0) {
          return mark;
        }
        if (mark != usual && doubt == null) {
          doubt =
              fault(
                  row,
                  "in '%s' the '%s' may mark decimals or thousands. Save the file with commas between cells, decimal points, and no thousands separators."
                      .formatted(cell, mark));
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return usual;
  }
}
