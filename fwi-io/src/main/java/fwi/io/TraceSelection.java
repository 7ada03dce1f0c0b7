package fwi.io;

import fwi.api.Component;
import fwi.api.InputException;
import fwi.arrays.Source;
import fwi.arrays.Table;
import fwi.arrays.Table.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Traces that the user picks by rules, such as "shot = 3; tracf = 5, 17..20 and offset > 900". */
public final class TraceSelection {
  /** The selection of no trace. */
  public static final TraceSelection NONE = new TraceSelection(List.of());

  private static final Pattern CONDITION = Pattern.compile("(\\w+)\\s*(==?|!=|[<>]=?)\\s*(.+)");

  private static final Pattern COMPONENTS =
      Pattern.compile("component\\s*==?((?:[\\s,]*(?:pressure|vx|vz))+)");

  /** A trace's header and its numbers, from 1. Shot and receiver are 0 until they are known. */
  record Place(TraceHeader header, int file, int trace, int shot, int receiver) {}

  private static final Map<String, ToDoubleFunction<Place>> FIELDS =
      Map.ofEntries(
          Map.entry("shot", Place::shot),
          Map.entry("receiver", Place::receiver),
          Map.entry("file", Place::file),
          Map.entry("trace", Place::trace),
          Map.entry("fldr", p -> p.header.record()),
          Map.entry("tracf", p -> p.header.channel()),
          Map.entry("trid", p -> p.header.kind()),
          Map.entry("offset", p -> p.header.offset()),
          Map.entry("sx", p -> p.header.sourceX()),
          Map.entry("sy", p -> p.header.sourceY()),
          Map.entry("gx", p -> p.header.receiverX()),
          Map.entry("gy", p -> p.header.receiverY()),
          Map.entry("gelev", p -> p.header.receiverElevation()),
          Map.entry("sdepth", p -> p.header.sourceDepth()));

  private static final Pattern HEADER =
      Pattern.compile(
          "(?i)\\W*((component|%s)\\b[,;\\t ]*)+(note|comment|remark|reason)?s?"
              .formatted(String.join("|", FIELDS.keySet())));

  private record Condition(String field, ToDoubleFunction<Place> value, DoublePredicate test) {}

  /** Conditions that must all hold, in the traces of some components. */
  record Rule(String text, List<Condition> conditions, Set<Component> components) {
    boolean matches(Place place) {
      return conditions.stream().allMatch(c -> c.test.test(c.value.applyAsDouble(place)));
    }

    /** Returns whether the rule can be tried only when the traces are sorted into shots. */
    boolean needsShots() {
      return conditions.stream().anyMatch(c -> c.field.matches("shot|receiver"));
    }

    boolean needsHeaders() {
      return conditions.stream().anyMatch(c -> !c.field.matches("shot|receiver|file|trace"));
    }
  }

  private final List<Rule> rules;

  private TraceSelection(List<Rule> rules) {
    this.rules = rules;
  }

  /** Returns these traces and those of the rules in a text, which semicolons part. */
  public TraceSelection with(String text) {
    List<Rule> all = new ArrayList<>(rules);
    Arrays.stream(text.split(";", -1)).filter(r -> !r.isBlank()).forEach(r -> all.add(rule(r)));
    return new TraceSelection(all);
  }

  /** Returns these traces and those of a table, which has fields as headings and a rule a row. */
  public TraceSelection withList(Path file) {
    try (Source source = Source.open(file)) {
      Table table = new Table(source, HEADER.asMatchPredicate());
      List<Row> rows = table.rows().stream().dropWhile(row -> fields(row).isEmpty()).toList();
      if (rows.isEmpty()) {
        throw source.fault("has no header line. Name its columns from " + names() + ".");
      }
      List<Rule> all = new ArrayList<>(rules);
      List<String> header = rows.get(0).cells();
      for (Row row : rows.subList(1, rows.size())) {
        List<String> conditions = new ArrayList<>();
        for (int c = 0; c < row.cells().size(); c++) {
          String heading = c < header.size() ? header.get(c) : "";
          if (!row.cells().get(c).isEmpty()
              && !heading.matches("(?i)notes?|comments?|remarks?|reason")) {
            conditions.add(heading + " = " + row.cells().get(c));
          }
        }
        try {
          all.add(rule(String.join(" and ", conditions)));
        } catch (InputException e) {
          throw table.fault(row, e.getMessage() + ".");
        }
      }
      return new TraceSelection(all);
    }
  }

  private static List<String> fields(Row row) {
    return row.cells().stream()
        .filter(cell -> FIELDS.containsKey(cell.toLowerCase(Locale.ROOT)))
        .toList();
  }

  private static String names() {
    return String.join(", ", new TreeSet<>(FIELDS.keySet()));
  }

  private static Rule rule(String text) {
    List<Condition> conditions = new ArrayList<>();
    Set<Component> components = EnumSet.allOf(Component.class);
    for (String part : text.toLowerCase(Locale.ROOT).split("\\band\\b", -1)) {
      Matcher named = COMPONENTS.matcher(part.strip());
      if (named.matches()) {
        components.removeIf(one -> !named.group(1).contains(one.toString()));
      } else {
        conditions.add(condition(part.strip()));
      }
    }
    return new Rule(text.strip(), conditions, components);
  }

  private static Condition condition(String text) {
    Matcher parts = CONDITION.matcher(text);
    ToDoubleFunction<Place> field = parts.matches() ? FIELDS.get(parts.group(1)) : null;
    if (field == null) {
      throw new InputException(
          "at '%s', expected a condition such as 'shot = 3, 7..9' or 'offset > 900', on one of %s; or 'component = vz'"
              .formatted(text, names()));
    }
    String relation = parts.group(2);
    if (relation.matches("[<>]=?")) {
      double bound = number(parts.group(3));
      return new Condition(
          parts.group(1),
          field,
          v -> v == bound ? relation.endsWith("=") : (v < bound) == relation.startsWith("<"));
    }
    List<double[]> ranges =
        Arrays.stream(parts.group(3).split(",", -1))
            .map(
                range ->
                    Arrays.stream(range.split("\\.\\.", 2)).mapToDouble(TraceSelection::number))
            .map(ends -> ends.sorted().toArray())
            .toList();
    DoublePredicate listed = v -> ranges.stream().anyMatch(r -> v >= r[0] && v <= r[r.length - 1]);
    return new Condition(parts.group(1), field, relation.equals("!=") ? listed.negate() : listed);
  }

  private static double number(String text) {
    return Table.plainNumber(text.strip())
        .orElseThrow(
            () ->
                new InputException(
                    "'%s' is no number. Write a range as first..last, and part rules by semicolons"
                        .formatted(text.strip())));
  }

  List<Rule> rules(Component component) {
    return rules.stream().filter(rule -> rule.components().contains(component)).toList();
  }
}
