package fwi.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.InputException;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.arrays.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameText(String charset, boolean mark) throws IOException {
    String saved = (mark ? "\uFEFF" : "") + "model = modèle.npy\r\na = 1\rb = 2\n";
    Path file = Files.write(folder.resolve("a"), saved.getBytes(Charset.forName(charset)));
    assertThat(TextFiles.read(file)).isEqualTo("model = modèle.npy\na = 1\nb = 2\n");
  }

  @Test
  void aLegacyLineDoesNotGarbleTheOthers() throws IOException {
    Path file =
        Files.write(folder.resolve("a"), new byte[] {(byte) 0xe9, '\n', (byte) 0xc3, (byte) 0xa8});
    assertThat(TextFiles.read(file)).isEqualTo("é\nè");
  }

  @Test
  void binaryIsRefused() throws IOException {
    Path file = folder.resolve("a.npy");
    Npy.writeFloats(file, new NdArray(new int[] {2}, new double[] {1, 2}));
    assertThat(Npy.read(file).values()).containsExactly(1, 2);
    assertThatThrownBy(() -> TextFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a.npy is a binary file");
  }
}
