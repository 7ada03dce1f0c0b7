package fwi.settings.plugins;

import fwi.api.InputException;
import fwi.api.Plugin;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/**
 * Makes the providers of a set of jars. Each modular plugin gets a module layer, so that a fault
 * has one jar's name. Plain ones share a class loader, which has none of a module's restrictions.
 */
final class PluginLoader {
  private final List<PluginJar> jars;
  private final ClassLoader plain;

  PluginLoader(List<Path> paths) {
    jars = paths.stream().map(PluginJar::read).toList();
    plain = new PlainJarLoader(paths);
  }

  List<Provider<?>> load() {
    List<Provider<?>> providers = new ArrayList<>();
    // On the class path, as under Spark, there is no module fwi.api for a layer to read.
    ModuleLayer parent = Plugin.class.getModule().getLayer();
    for (PluginJar jar : jars) {
      Optional<ModuleLayer> layer =
          parent != null && jar.isModularPlugin()
              ? Optional.of(layer(jar, parent))
              : Optional.empty();
      jar.providers()
          .forEach((kind, names) -> names.forEach(n -> providers.add(make(jar, layer, kind, n))));
    }
    return providers;
  }

  private ModuleLayer layer(PluginJar plugin, ModuleLayer parent) {
    String root = plugin.module().orElseThrow().name();
    Map<String, Path> modules = new HashMap<>(Map.of(root, plugin.path()));
    for (PluginJar jar : jars) {
      jar.module()
          .map(ModuleDescriptor::name)
          .filter(name -> parent.findModule(name).isEmpty())
          .ifPresent(name -> modules.putIfAbsent(name, jar.path()));
    }
    try {
      ModuleFinder finder = ModuleFinder.of(modules.values().toArray(Path[]::new));
      List<ModuleLayer> parents = withVectorLayer(parent);
      List<Configuration> known = parents.stream().map(ModuleLayer::configuration).toList();
      Configuration resolved =
          Configuration.resolveAndBind(finder, known, ModuleFinder.of(), List.of(root));
      return ModuleLayer.defineModulesWithOneLoader(
              resolved, parents, Plugin.class.getClassLoader())
          .layer();
    } catch (FindException e) {
      throw plugin.error(e.getMessage() + ". Put the jar of that module beside this one.", e);
    } catch (ResolutionException | LayerInstantiationException e) {
      throw plugin.error(e.getMessage() + ".", e);
    }
  }

  /** A plugin may require the Vector API, which the launcher loads into a layer of its own. */
  private static List<ModuleLayer> withVectorLayer(ModuleLayer parent) {
    try {
      Module vectors = Class.forName("jdk.incubator.vector.VectorShape", false, null).getModule();
      return List.of(parent, vectors.getLayer());
    } catch (ClassNotFoundException absent) {
      return List.of(parent);
    }
  }

  private <T extends Plugin> Provider<T> make(
      PluginJar jar, Optional<ModuleLayer> layer, Kind<T> kind, String className) {
    try {
      T plugin =
          layer.isPresent()
              ? ServiceLoader.load(layer.get(), kind.type()).stream()
                  .filter(found -> found.type().getName().equals(className))
                  .findFirst()
                  .orElseThrow()
                  .get()
              : Class.forName(className, true, plain)
                  .asSubclass(kind.type())
                  .getConstructor()
                  .newInstance();
      Providers.checkDeclarations(plugin);
      return new Provider<>(kind, plugin, Optional.of(jar.path()), true);
    } catch (InputException e) {
      throw jar.error(className + ": " + e.getMessage(), e);
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | ServiceConfigurationError e) {
      throw jar.error("making " + className + " failed: " + Faults.explain(e), e);
    }
  }
}
