package fwi.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Plugin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

final class Compiled {
  private Compiled() {}

  /** Compiles a provider's source in a new folder, and makes the provider. */
  static Plugin provider(Scaffold scaffold, String source, Path parent) throws Exception {
    URL classes = classes(scaffold, source, parent).toUri().toURL();
    return new URLClassLoader(new URL[] {classes}, Plugin.class.getClassLoader())
        .loadClass(scaffold.packageName() + "." + scaffold.className())
        .asSubclass(Plugin.class)
        .getConstructor()
        .newInstance();
  }

  /** Compiles a provider's source into a jar in the folder {@code target}, as Maven would. */
  static Path plugins(Scaffold scaffold, String source, Path parent) throws IOException {
    Path classes = classes(scaffold, source, parent);
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(scaffold.kind().type().getName()),
        scaffold.packageName() + "." + scaffold.className());
    Path target = Files.createDirectories(parent.resolve("target"));
    Files.write(target.resolve(scaffold.name() + ".jar"), OwnJars.packed(classes));
    return target;
  }

  private static Path classes(Scaffold scaffold, String source, Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, "build");
    Path file = Files.writeString(folder.resolve(scaffold.className() + ".java"), source);
    Path api = OwnJars.location(Plugin.class);
    Path classes = folder.resolve("classes");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none", "-cp", api.toString(), "-d", classes.toString(), file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments))
        .as("%s", errors)
        .isZero();
    return classes;
  }
}
