package fwi.settings.plugins;

import fwi.api.Context;
import fwi.api.Option;
import fwi.api.Plugin;
import fwi.engine.Configured;
import fwi.settings.Settings;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A plugin, and where it came from.
 *
 * @param location its jar or folder of classes, if it has one
 * @param external whether it came from the plugins folder
 * @param <T> the service interface
 */
public record Provider<T extends Plugin>(
    Kind<T> kind, T plugin, Optional<Path> location, boolean external) {

  /** Returns the name that selects it. */
  public String name() {
    return plugin.name();
  }

  /** Returns the name of its jar, or else of its class. */
  public String origin() {
    return location
        .map(path -> String.valueOf(path.getFileName()))
        .filter(name -> name.endsWith(".jar"))
        .orElse(plugin.getClass().getName());
  }

  /** Returns the version that its module or manifest states, or "unknown". */
  public String version() {
    Class<?> type = plugin.getClass();
    return Optional.ofNullable(type.getModule().getDescriptor())
        .flatMap(descriptor -> descriptor.rawVersion())
        .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()))
        .orElse("unknown");
  }

  /** Returns the key of one of its options. */
  public String key(Option<?> option) {
    return kind.prefix(name()) + option.name();
  }

  /** Returns a context with the options that the settings give this provider. */
  public Context context(Settings settings) {
    Context context = Context.of(plugin);
    for (Option<?> option : plugin.options()) {
      var given = settings.setting(key(option)).filter(setting -> !setting.value().isEmpty());
      if (given.isPresent()) {
        given.get().as(option);
        context = context.with(option.name(), given.get().textFor(option));
      }
    }
    return context;
  }

  /** Returns whether it came with fwi, rather than from a plugin or a program. */
  public boolean isBuiltIn() {
    return !external
        && plugin
            .getClass()
            .getName()
            .matches("fwi\\.(wave|elastic|misfit|normalize|opt|terms|strategy)\\..*");
  }

  /** Returns this provider with the options that the settings give it, for the engine. */
  public Configured<T> configured(Settings settings) {
    return new Configured<>(plugin, context(settings), toString(), isBuiltIn());
  }

  @Override
  public String toString() {
    return kind.name() + " " + name() + " (" + origin() + ")";
  }
}
