package fwi.dist.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program written against the release still compiles and links. */
class ReleasedApiTest {
  /** A public type before and after a change. */
  private static final String BREAKING =
      """
      class T { public void f() {} }             -> class T {}
      class T { public void f() {} }             -> class T { protected void f() {} }
      class T { public void f() {} }             -> class T { public final void f() {} }
      class T { public void f() {} }             -> class T { public static void f() {} }
      class T { public void f() {} }             -> class T { public int f() { return 0; } }
      class T { public void f(int x) {} }        -> class T { public void f(long x) {} }
      class T { public void f(int... x) {} }     -> class T { public void f(int[] x) {} }
      class T { public void f() {} }             -> class T { public void f() throws Exception {} }
      class T { public T() throws Exception {} } -> class T { public T() {} }
      class T { public Class<Long> f; }          -> class T { public Class<Byte> f; }
      class T { public int f = 1; }              -> class T { public final int f = 1; }
      class T {}                                 -> final class T {}
      class T {}                                 -> abstract class T {}
      class T {}                                 -> class T { public T(int x) {} }
      class T {}                                 -> interface T {}
      class T<A> {}                              -> class T<A extends Number> {}
      class T implements Cloneable {}            -> class T {}
      class T extends RuntimeException {}        -> class T extends Exception {}
      abstract class T {}                        -> abstract class T { abstract void f(); }
      interface T { Class<Long> f(); }           -> interface T { Class<?> f(); }
      interface T { int F = 1; }                 -> interface T { int F = 2; }
      interface T {}                             -> interface T { void f(); }
      interface T {}                             -> interface T extends Runnable {}
      interface T {}                             -> sealed interface T { record U() implements T {} }
      interface T { default void f() {} }        -> interface T { void f(); }
      interface T { void f(); }                  -> interface T { default void f() {} }
      enum T { A, B }                            -> enum T { A }
      enum T { A }                               -> enum T { A, B }
      record T(int a) {}                         -> record T(int a, int b) { public T(int a) { this(a, 0); } }
      """;

  private static final String HARMLESS =
      """
      final class T {}                       -> final class T implements AutoCloseable { public void close() {} }
      final class T {}                       -> class T {}
      class T extends RuntimeException {}    -> class T extends IllegalStateException {}
      class T { public void f() {} }         -> class T { public void f() throws RuntimeException {} }
      class T { public void f() {} }         -> class T extends U {} class U { public void f() {} }
      class T { void f() {} }                -> class T {}
      interface T { void f(); }              -> interface T { void f(); default void g() {} }
      interface T { void f(); void g(); }    -> interface T { void f(); default void g() {} }
      """;

  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    assertThat(Signatures.breaks(Release.lines("api.txt"), Signatures.exported())).isEmpty();
  }

  @Test
  void theComparisonTellsBreakingChangesFromHarmlessOnes(@TempDir Path folder) throws Exception {
    List<String> changes = (BREAKING + HARMLESS).lines().toList();
    List<String> sources = new ArrayList<>(List.of("-proc:none", "-nowarn"));
    for (String type : changes.stream().flatMap(line -> Stream.of(line.split("->"))).toList()) {
      String name = "p" + (sources.size() - 2);
      Path file = Files.createDirectory(folder.resolve(name)).resolve("T.java");
      sources.add(Files.writeString(file, "package " + name + "; public " + type).toString());
    }
    var javac = ToolProvider.getSystemJavaCompiler();
    assertThat(javac.run(null, null, null, sources.toArray(String[]::new))).isZero();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (int i = 0; i < changes.size(); i++) {
        List<String> breaks = Signatures.breaks(listing(loader, 2 * i), listing(loader, 2 * i + 1));
        assertThat(breaks.isEmpty())
            .as("%s: %s", changes.get(i), breaks)
            .isEqualTo(i >= BREAKING.lines().count());
      }
    }
  }

  private static List<String> listing(ClassLoader loader, int number) throws Exception {
    return Signatures.of(List.of(loader.loadClass("p" + number + ".T"))).stream()
        .map(line -> line.replace("p" + number + ".", ""))
        .toList();
  }
}
