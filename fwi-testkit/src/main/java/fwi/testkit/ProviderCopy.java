package fwi.testkit;

import fwi.api.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A provider as it is in a JVM that has just started. Its classes are defined again in a class
 * loader of their own, so its static fields are as new as its others. The bytes come from the
 * original loader, which serves class files from a class path, a module and a plugin jar alike.
 */
final class ProviderCopy extends ClassLoader {
  /** What the kit and a copy must both see, and what a JVM should set up only once. */
  private static final List<String> SHARED = List.of("fwi.api.", "org.slf4j.");

  private final Class<?> original;
  private final boolean withLibraries;
  private final List<Class<?>> defined = new CopyOnWriteArrayList<>();
  private final Object instance;

  /**
   * Makes a copy through the constructor without arguments.
   *
   * @param withLibraries whether to copy the classes of other jars too, which native code forbids
   */
  ProviderCopy(Plugin provider, boolean withLibraries) throws ReflectiveOperationException {
    super(provider.getClass().getClassLoader());
    this.original = provider.getClass();
    this.withLibraries = withLibraries;
    Constructor<?> constructor = loadClass(original.getName()).getDeclaredConstructor();
    constructor.setAccessible(true);
    instance = constructor.newInstance();
  }

  Object instance() {
    return instance;
  }

  /** Names the fields whose content differs from that in a copy which was never called. */
  List<String> changedSince(ProviderCopy unused) {
    List<String> names = new ArrayList<>();
    for (Class<?> type : List.copyOf(defined)) {
      try {
        for (Field field : type.getDeclaredFields()) {
          boolean isStatic = Modifier.isStatic(field.getModifiers());
          if (!field.isSynthetic() && (isStatic || type.isInstance(instance))) {
            Field twin = unused.loadClass(type.getName()).getDeclaredField(field.getName());
            if (!content(field).equals(unused.content(twin))) {
              String owner = type.getName().replaceFirst(".*[.]", "").replace('$', '.');
              names.add(
                  (isStatic ? "the static field " : "the field ") + owner + "." + field.getName());
            }
          }
        }
      } catch (ReflectiveOperationException | LinkageError unreadable) {
        // The names are only a hint, so a class that lacks an optional library is passed over.
      }
    }
    return names;
  }

  private String content(Field field) throws IllegalAccessException {
    field.setAccessible(true);
    return summary(field.get(instance));
  }

  /** Tells a filled cache from an empty one, and is equal for equal objects of two copies. */
  private static String summary(@Nullable Object value) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    } else if (value instanceof Object[] array) {
      return Arrays.stream(array).map(ProviderCopy::summary).toList().toString();
    } else if (value.getClass().isArray()) {
      return "array " + Arrays.deepHashCode(new Object[] {value});
    } else if (value instanceof Map<?, ?> map) {
      return "entries " + map.size();
    } else if (value instanceof Collection<?> collection) {
      return "entries " + collection.size();
    } else if (value instanceof AtomicReference<?> reference) {
      return summary(reference.get());
    } else if (value instanceof ThreadLocal<?> local) {
      return summary(local.get());
    }
    return "object";
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      Class<?> model = super.loadClass(name, false);
      return isShared(model) ? model : define(model);
    }
  }

  private boolean isShared(Class<?> type) {
    String module = String.valueOf(type.getModule().getName());
    return type.getClassLoader() == null
        || Stream.of("java.", "jdk.").anyMatch(module::startsWith)
        || SHARED.stream().anyMatch(type.getName()::startsWith)
        || !(withLibraries || Objects.equals(source(type), source(original)));
  }

  private static @Nullable CodeSource source(Class<?> type) {
    return type.getProtectionDomain().getCodeSource();
  }

  private Class<?> define(Class<?> model) throws ClassNotFoundException {
    String file = "/" + model.getName().replace('.', '/') + ".class";
    try (InputStream in = model.getResourceAsStream(file)) {
      if (in == null) {
        throw new ClassNotFoundException(model.getName() + " has no class file");
      }
      byte[] bytes = in.readAllBytes();
      Class<?> copy =
          defineClass(model.getName(), bytes, 0, bytes.length, model.getProtectionDomain());
      defined.add(copy);
      return copy;
    } catch (IOException e) {
      throw new ClassNotFoundException(model.getName(), e);
    }
  }

  /**
   * A module hides the resources in its packages from its loader, so they are sought by its URL.
   */
  @Override
  protected @Nullable URL findResource(String name) {
    CodeSource source = source(original);
    if (source == null || source.getLocation() == null) {
      return null;
    }
    try (URLClassLoader jar = new URLClassLoader(new URL[] {source.getLocation()}, null)) {
      return jar.findResource(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
