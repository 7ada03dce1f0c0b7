package fwi.devtools;

import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.api.InputException;
import fwi.api.Plugin;
import fwi.settings.plugins.Kind;
import fwi.testkit.Laws;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Maven project of a new provider. */
record Scaffold(Kind<?> kind, String name, LocalRepository repository) {
  private static final Pattern PLACEHOLDER = Pattern.compile("@([a-z]+)@");

  Scaffold {
    if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*") || name.length() > 64 || name.equals("null")) {
      throw new InputException(
          "'%s' cannot name a provider. Use up to 64 lower-case letters, digits and hyphens, with a letter first, like my-%s."
              .formatted(name, kind.name()));
    }
  }

  Scaffold(Kind<?> kind, String name) {
    this(kind, name, LocalRepository.ofUser());
  }

  /** It ends in the kind, so that it is never a keyword or the name of a class that is in use. */
  String className() {
    String words =
        Arrays.stream(name.split("-"))
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(Collectors.joining());
    return name.endsWith("-" + kind.name()) ? words : words + kind.type().getSimpleName();
  }

  String packageName() {
    return className().toLowerCase(Locale.ROOT);
  }

  /** Returns the provider's file, relative to the project. */
  String sourceFile() {
    return "src/main/java/" + packageName() + "/" + className() + ".java";
  }

  String source() throws IOException {
    return filled(kind.name() + ".java");
  }

  /** Writes the project into a folder that is new or empty. */
  void write(Path folder) {
    try {
      requireEmpty(folder);
      for (var file : files().entrySet()) {
        Path path = folder.resolve(file.getKey());
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        Files.write(path, file.getValue(), StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write the project into " + folder + " (" + e + "). Choose another folder.", e);
    }
  }

  private Map<String, byte[]> files() throws IOException {
    String service = "src/main/resources/META-INF/services/" + kind.type().getName();
    Map<String, String> texts = new LinkedHashMap<>();
    byte[] api = OwnJars.holding(Plugin.class);
    byte[] kit = OwnJars.holding(Laws.class);
    boolean installed = repository.holds("fwi-api", api) && repository.holds("fwi-testkit", kit);
    String dependencies = filled(installed ? "from-repository.xml" : "from-lib.xml");
    texts.put("pom.xml", filled("pom.xml").replace("    <!-- fwi -->\n", dependencies));
    texts.put("README.md", filled("README.md"));
    texts.put("try.properties", filled("try.properties"));
    texts.put(".gitignore", "target/\nout/\n");
    // A build this small ends before the optimizing compiler would pay off.
    texts.put(".mvn/jvm.config", "-XX:TieredStopAtLevel=1\n");
    texts.put(sourceFile(), source());
    texts.put(service, packageName() + "." + className() + "\n");
    texts.put(
        "src/test/java/" + packageName() + "/" + className() + "Test.java", filled("test.java"));
    Map<String, byte[]> files = new LinkedHashMap<>();
    texts.forEach((path, text) -> files.put(path, text.getBytes(UTF_8)));
    if (!installed) {
      files.put("lib/fwi-api.jar", api);
      files.put("lib/fwi-testkit.jar", kit);
    }
    return files;
  }

  private String filled(String template) throws IOException {
    // These kinds are to rescue least squares. The others need a misfit that suits the case.
    boolean rescues = List.of(Kind.MISFIT, Kind.DATA_OPERATOR, Kind.STRATEGY).contains(kind);
    String misfit = rescues ? "" : "\nmisfit = w2-trace";
    // The plugins folder passes over jars that are named like Maven's side products.
    boolean passedOver = name.matches("original-.*|.*-(sources|javadoc|tests)");
    Map<String, String> words =
        Map.of(
            "name",
            name,
            "kind",
            kind.name(),
            "type",
            kind.type().getSimpleName(),
            "class",
            className(),
            "package",
            packageName(),
            "jar",
            passedOver ? className() : name,
            "version",
            OwnJars.version(),
            "key",
            kind.key().name(),
            "selection",
            kind.key().name() + " = " + name + misfit);
    try (InputStream in = Scaffold.class.getResourceAsStream("templates/" + template + ".txt")) {
      String text = new String(Objects.requireNonNull(in, template).readAllBytes(), UTF_8);
      return PLACEHOLDER
          .matcher(text)
          .replaceAll(
              found -> Matcher.quoteReplacement(Objects.requireNonNull(words.get(found.group(1)))));
    }
  }

  private static void requireEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> entries = Files.list(folder)) {
        if (entries.anyMatch(entry -> !entry.endsWith(".git") && !entry.endsWith(".DS_Store"))) {
          throw new InputException(
              folder + " is not empty, so nothing was written. Name a new or empty folder.");
        }
      }
    } else if (Files.exists(folder)) {
      throw new InputException(folder + " is a file. Name a new or empty folder.");
    }
  }
}
