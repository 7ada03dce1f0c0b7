package fwi.settings.plugins;

import fwi.api.Capability;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.api.Plugin;
import fwi.api.Propagator;
import fwi.engine.Configured;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** All providers that a run can choose from: the installed ones, and those in the plugin jars. */
public final class Providers {
  private static final ThreadLocal<List<Plugin>> OF_PROGRAM = new InheritableThreadLocal<>();

  /** The built-in names of the first release, which no plugin of a user can have had. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "acoustic|awi|correlation|envelope|graph-space|huber|kantorovich-rubinstein|l2|w2-(global|sliced|trace)"
              + "|exponential|linear|mass|softplus|split|square|cg|descent|lbfgs");

  private final List<Provider<?>> providers;
  private final List<Path> jars;

  private Providers(List<Provider<?>> providers, List<Path> jars) {
    Map<String, Provider<?>> seen = new LinkedHashMap<>();
    for (Provider<?> provider : providers) {
      String name = provider.kind().name() + " " + provider.name().toLowerCase(Locale.ROOT);
      Provider<?> other = seen.get(name);
      if (other == null || givesWay(other)) {
        seen.put(name, provider);
      } else if (!givesWay(provider)) {
        throw new InputException(
            "Two providers are the %s: one in %s, and one in %s. Rename or remove one."
                .formatted(name, other.origin(), provider.origin()));
      }
    }
    this.providers = List.copyOf(seen.values());
    this.jars = List.copyOf(jars);
  }

  /** Returns the installed providers, and those in the folder that the settings name. */
  public static Providers discover(Settings settings) {
    Providers all = installedOrNamed(settings);
    for (Plugin plugin : Objects.requireNonNullElse(OF_PROGRAM.get(), List.<Plugin>of())) {
      all = all.with(plugin);
    }
    return all;
  }

  /** Does some work, such as a command, in which {@link #discover} also finds these providers. */
  public static <T> T including(List<Plugin> plugins, Supplier<T> work) {
    OF_PROGRAM.set(List.copyOf(plugins));
    try {
      return work.get();
    } finally {
      OF_PROGRAM.remove();
    }
  }

  private static Providers installedOrNamed(Settings settings) {
    Optional<Setting> given = settings.setting(Keys.PLUGINS);
    if (given.isPresent()) {
      if (!Files.exists(given.get().path())) {
        throw given.get().error("there is no folder " + given.get().path());
      }
      Providers found = withJars(jarsIn(given.get().path()));
      if (found.providers.stream().noneMatch(Provider::external)) {
        LoggerFactory.getLogger(Providers.class)
            .warn(
                "{} holds no jar with a provider in META-INF/services or module-info.",
                given.get());
      }
      return found;
    }
    return withJars(
        Optional.ofNullable(System.getProperty("fwi.plugins"))
            .map(Path::of)
            .filter(Files::isDirectory)
            .map(Providers::jarsIn)
            .orElse(List.of()));
  }

  /** Returns the installed providers, and those in some jars. */
  public static Providers withJars(List<Path> jars) {
    List<Provider<?>> all = new ArrayList<>();
    Kind.all().forEach(kind -> addInstalled(kind, all));
    all.addAll(new PluginLoader(jars).load());
    return new Providers(all, jars);
  }

  /** Returns these providers and one that a program made itself. */
  public Providers with(Plugin plugin) {
    checkDeclarations(plugin);
    List<Provider<?>> all = new ArrayList<>(providers);
    Kind.all().stream()
        .filter(kind -> kind.type().isInstance(plugin))
        .forEach(kind -> all.add(located(kind, plugin)));
    return new Providers(all, jars);
  }

  /** Returns the plugin jars, and the libraries beside them. */
  public List<Path> jars() {
    return jars;
  }

  /** Returns the jars that lie beside the plugins, and hold none. */
  public List<Path> libraries() {
    return jars.stream()
        .filter(
            jar -> providers.stream().noneMatch(found -> found.location().equals(Optional.of(jar))))
        .toList();
  }

  /**
   * Returns every provider's options by their keys. Of those that share a key, the first counts.
   */
  public Map<String, Option<?>> options() {
    Map<String, Option<?>> options = new LinkedHashMap<>();
    for (Kind<?> kind : Kind.all()) {
      for (Provider<?> provider : all(kind)) {
        provider
            .plugin()
            .options()
            .forEach(option -> options.putIfAbsent(provider.key(option), option));
      }
    }
    return options;
  }

  /** Returns the providers of a kind, by name. */
  public <T extends Plugin> List<Provider<T>> all(Kind<T> kind) {
    return providers.stream()
        .filter(found -> found.kind().equals(kind))
        .map(p -> new Provider<>(kind, kind.type().cast(p.plugin()), p.location(), p.external()))
        .sorted(Comparator.comparing(Provider::name))
        .toList();
  }

  /** Returns the provider that the settings select. */
  public <T extends Plugin> Provider<T> selected(Kind<T> kind, Settings settings) {
    Setting choice = settings.withDefault(kind.key(), settings.get(kind.key())).require(kind.key());
    return named(kind, choice.text(), choice);
  }

  /** Returns the provider that the settings select, with its options. */
  public <T extends Plugin> Configured<T> configured(Kind<T> kind, Settings settings) {
    return selected(kind, settings).configured(settings);
  }

  /** Refuses a built-in propagator that lacks what another one offers, and names that other. */
  public void requireOffered(Settings settings, Set<Capability> needs) {
    Provider<Propagator> chosen = selected(Kind.PROPAGATOR, settings);
    Set<Capability> offered = chosen.isBuiltIn() ? chosen.plugin().capabilities() : needs;
    Optional<Capability> lacking =
        needs.stream().filter(need -> !offered.contains(need)).findFirst();
    for (Provider<Propagator> other : all(Kind.PROPAGATOR)) {
      if (lacking.isPresent()
          && other.isBuiltIn()
          && other.plugin().capabilities().containsAll(needs)) {
        throw new InputException(
            "The propagator %s does not offer %s. Set propagator = %s, or do without it."
                .formatted(chosen.name(), lacking.get().description(), other.name()));
      }
    }
  }

  /** Returns the providers that the settings select: one, or for a list any number. */
  public <T extends Plugin> List<Provider<T>> listed(Kind<T> kind, Settings settings) {
    if (!kind.isList()) {
      return List.of(selected(kind, settings));
    }
    return settings.setting(kind.key()).stream()
        .flatMap(
            list ->
                Stream.of(list.text().split("[,;]", -1))
                    .map(name -> named(kind, name.strip(), list)))
        .toList();
  }

  private <T extends Plugin> Provider<T> named(Kind<T> kind, String name, Setting choice) {
    for (Provider<T> provider : all(kind)) {
      if (provider.name().equalsIgnoreCase(name)) {
        return provider;
      }
    }
    List<String> names = all(kind).stream().map(Provider::name).toList();
    throw choice.error(
        "there is no such %s.%s There are: %s. Add your own with plugins=FOLDER"
            .formatted(
                kind.name(),
                Nearest.hint(name.toLowerCase(Locale.ROOT), names),
                String.join(", ", names)));
  }

  /** Calls what every command will call, while a fault can still be laid at one jar's door. */
  static void checkDeclarations(Plugin plugin) {
    if (!String.valueOf(plugin.name()).matches("(?!null$)[^\\s|=]+( [^\\s|=]+)*")) {
      throw new InputException("name() gives '" + plugin.name() + "', which no setting can hold.");
    }
    Objects.requireNonNull(plugin.description(), "description() returned null");
    for (Option<?> option : plugin.options()) {
      try {
        option.parse(option.defaultText());
      } catch (InputException e) {
        throw new InputException("the default of " + option.name() + ": " + e.getMessage(), e);
      }
    }
  }

  private static <T extends Plugin> void addInstalled(Kind<T> kind, List<Provider<?>> all) {
    ServiceLoader.load(kind.type(), Providers.class.getClassLoader())
        .forEach(plugin -> all.add(located(kind, plugin)));
  }

  private static <T extends Plugin> Provider<T> located(Kind<T> kind, Plugin plugin) {
    CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
    Optional<Path> location = Optional.empty();
    try {
      if (source != null && source.getLocation() != null) {
        location =
            Optional.of(source.getLocation().toURI())
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(Path::of);
      }
    } catch (URISyntaxException e) {
      LoggerFactory.getLogger(Providers.class).debug("No location for {}", plugin.name(), e);
    }
    return new Provider<>(kind, kind.type().cast(plugin), location, false);
  }

  /** Leaves out the side products that Maven puts beside a plugin's jar. */
  private static List<Path> jarsIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of(folder);
    }
    String wanted = "(?i)(?!original-|\\.).*(?<!-sources|-javadoc|-tests)\\.jar";
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(f -> String.valueOf(f.getFileName()).matches(wanted)).sorted().toList();
    } catch (IOException e) {
      throw new InputException("Cannot list the plugins in " + folder + ": " + e, e);
    }
  }

  /** A later built-in leaves its name to a user's provider, which may have had it first. */
  private static boolean givesWay(Provider<?> provider) {
    boolean firstKind =
        List.of(Kind.PROPAGATOR, Kind.MISFIT, Kind.NORMALIZER, Kind.OPTIMIZER)
            .contains(provider.kind());
    return firstKind && provider.isBuiltIn() && !RESERVED.matcher(provider.name()).matches();
  }
}
