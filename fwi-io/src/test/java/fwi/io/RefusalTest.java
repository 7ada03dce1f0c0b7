package fwi.io;

import static fwi.io.Fixtures.NONE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.InputException;
import fwi.arrays.Format;
import fwi.arrays.Npy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bad files are refused by their cause, in a process with a heap of 256 MiB. */
class RefusalTest {
  @TempDir Path folder;
  private final Map<Path, String> causes = new LinkedHashMap<>();

  /** Prints the refusal of each file on a line. */
  public static void main(String[] files) {
    for (String name : files) {
      try (DataFile file = DataFile.open(Path.of(name), NONE)) {
        System.out.println(
            "read " + new ModelFile(file, NONE, Optional.empty()).values().values().length);
      } catch (InputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private Path add(String name, byte[] bytes, String cause) {
    Path file = Fixtures.write(folder.resolve(name), bytes);
    causes.put(file, cause);
    return file;
  }

  private void addSegy(String name, Consumer<HandMade> fault, String cause) {
    HandMade made = new HandMade(2).revision2().trace(1, 2).trace(3, 4);
    fault.accept(made);
    add(name + ".sgy", made.segy(), cause);
  }

  private static byte[] npy(int... shape) throws IOException {
    var out = new ByteArrayOutputStream();
    Npy.writeHeader(out, shape, 4);
    return out.toByteArray();
  }

  @Test
  void eachFaultIsNamed() throws IOException, InterruptedException {
    for (Format format : Format.values()) {
      add("empty." + format.extension(), new byte[0], "is empty");
    }
    HandMade sound = new HandMade(2).trace(1, 2).trace(3, 4).trace(5, 6);
    add("cut.sgy", Arrays.copyOf(sound.segy(), 4000), "is truncated");
    add("cut-segy", Arrays.copyOf(sound.segy(), 4000), "is truncated");
    add("cut-su", Arrays.copyOf(sound.su(), 700), "is truncated");
    add("headers.sgy", Arrays.copyOf(sound.segy(), 3600), "holds no traces");
    add("su.sgy", sound.su(), "named as SEG-Y, but its content is SU");
    add("segy.su", sound.segy(), "named as SU, but its content is SEG-Y");
    add("npy.sgy", npy(0), "its content is NPY");
    add("text.npy", "1 2\n3 4\n".getBytes(UTF_8), "its content is text");
    add("page.sgy", "<!doctype html><p>Not found".getBytes(UTF_8), "a web page");
    add("huge.npy", npy(2_000_000_000, 2_000_000_000, 9), "is truncated, or its header is wrong");
    add(
        "header.npy",
        "\u0093NUMPY\2\0\377\377\377\377".getBytes(ISO_8859_1),
        "claims a header of 4294967295");
    add("huge.rsf", "n1=1e15 in=stdin\f\f\4".getBytes(UTF_8), "claims n1=1e15");
    add("lonely.rsf", "n1=1 in=/gone/a.rsf@".getBytes(UTF_8), "does not exist");
    addSegy(
        "samples", made -> made.file.putInt(3268, Integer.MAX_VALUE), "claims 2147483647 samples");
    addSegy(
        "traces", made -> made.file.putLong(3512, 1L << 60), "claims 1152921504606846976 traces");
    addSegy("texts", made -> made.file16(3505, 32767), "first trace at byte 104858000");
    addSegy("endless", made -> made.file16(3505, -1), "EndText");
    addSegy("extras", made -> made.file.putInt(3506, 1 << 30), "extra headers");
    addSegy("code", made -> made.file16(3225, 99), "format code (bytes 3225-3226) is 99");
    var mat = new Samples.Mat(ByteOrder.LITTLE_ENDIAN);
    byte[] claim = Samples.ints(mat.order(), 7, 1_600_000_000);
    byte[] variable = mat.array("vp", 7, new int[] {20_000, 20_000}, claim);
    System.arraycopy(Samples.ints(mat.order(), 1_600_000_048), 0, variable, 4, 4);
    add("huge.mat", mat.file(mat.compressed(variable)), "20000 x 20000 nodes would take 3051 MiB");
    var bomb = new ByteArrayOutputStream();
    bomb.writeBytes(Fixtures.gzip(npy(50_000, 50_000)));
    byte[] member = Fixtures.gzip(new byte[10_000_000]);
    for (int i = 0; i < 1000; i++) {
      bomb.writeBytes(member);
    }
    add("bomb.npy.gz", bomb.toByteArray(), "expands to over");
    Path large = add("large.npy", npy(8000, 8000), "JAVA_OPTS=-Xmx");
    try (var file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(Files.size(large) + 4L * 8000 * 8000);
    }

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx256m", "-cp", System.getProperty("java.class.path"), RefusalTest.class.getName()));
    causes.keySet().forEach(file -> command.add(file.toString()));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    causes.forEach(
        (file, cause) ->
            assertThat(
                    output
                        .lines()
                        .filter(line -> line.startsWith(file + " ") || line.startsWith(file + ":")))
                .as(file.toString())
                .singleElement()
                .asString()
                .contains(cause));
  }
}
