package fwi.io;

import static fwi.io.Fixtures.NONE;
import static fwi.io.Fixtures.shot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.InputException;
import fwi.api.Position;
import fwi.arrays.NdArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids and geometry as people save them. A slash stands for a line end. */
class TableTest {
  @TempDir Path folder;

  private Path saved(String text) throws IOException {
    return Files.writeString(folder.resolve("saved.csv"), text.replace("/", "\r\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1500.5 1600 1700/1800 1900 2000.25",
        "  1.5005D3\t1.6e3\t1700  /\t/1800\t1900\t2000.25/",
        "1500.5, 1600, 1700,/1800, 1900, 2000.25,/,,,",
        "1500,5;1600;1700/;;/1800;1900;2000,25",
        "1500,5 1600 1700/1800 1900 2000,25",
        "1.500,5;1.600;1.700/1.800;1.900;2.000,25",
        "1 500,5;1\u00a0600;1 700/1 800;1 900;2 000,25",
        "\"1,500.5\",\"1,600\",\"1,700\"/\"1,800\",\"1,900\",\"2,000.25\"",
        "Line 7; \"final, 2024//a,b,c/1500.5,1600,1700/1800,1900,2000.25",
        "# vp/1500.5 1600 1700/% more/1800 1900 2000.25",
        "0,1,2/1500.5,1600,1700/1800,1900,2000.25",
        ",0,1,2/0,1500.5,1600,1700/1,1800,1900,2000.25",
        "sep=;/1500,5;1600;1700/1800;1900;2000,25"
      })
  void gridsGiveTheCleanValues(String text) throws IOException {
    NdArray grid = Fixtures.stored(saved(text), NONE);
    assertThat(grid.shape()).containsExactly(2, 3);
    assertThat(grid.values()).containsExactly(1500.5, 1600, 1700, 1800, 1900, 2000.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "15OO 1600/1700 1800|line 1: '15OO'",
        "1500,,1700/1,2,3|line 1: a cell is empty",
        "1 2 3/4 5 6/7 8|line 3: it has 2 numbers",
        "#VALUE!,1600/1700,1800|line 1: '#VALUE!'",
        "nan nan/1 2|line 1: 'nan'",
        "1.500;1.600/1.700;1.800|may mark decimals or thousands",
        "1,5;2.5/3;4|'2.5' is not a finite number with ','",
        "only words/here|no rows of numbers"
      })
  void doubtfulGridsAreRefused(String text, String cause) {
    assertThatThrownBy(() -> Fixtures.stored(saved(text), NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shot,sx,sz,rx,rz/1,10.5,5,20,6/1,10.5,5,30,6/2,40,5,20,6",
        "Line 7, final;;;;//Shot;SX (m);SZ [m];RX_m;RZ /1;10,5;5;20;6/;;;;/1;10,5;5;30;6/2;40;5;20;6/",
        "rz,note,rx,sz,sx,shot/6,\"a, b\",20,5,10.5,1.0/6,,20,5,40,2/6,,30,5,10.5,01",
        "shot\tsx\tsz\trx\trz/A\t10,5\t5\t20\t6/a\t10,5\t5\t30\t6/B\t40\t5\t20\t6",
        "shot,sx,sz,rx,rz/-,m,m,m,[m]/1,\uff11\uff10.5,5,20,6/1,10.5,5,30,6/2,40,5,20,6/```",
        "# shot sx sz rx rz/1 10.5 5 20 6/1 10.5 5 30 6/2 40 5 20 6"
      })
  void geometryGivesTheCleanShots(String text) throws IOException {
    assertThat(Geometry.read(saved(text)).shots())
        .containsExactly(shot(10.5, 5, 20, 6, 30, 6), shot(40, 5, 20, 6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2,3,4,5|no header line",
        "shot,sx,sz,rx/1,2,3,4|rz is missing",
        "shot,sx,sz,rx,rz,RZ/1,2,3,4,5,6|rz is given twice",
        "shot,sx (km),sz,rx,rz/1,2,3,4,5|sx is in 'km'",
        "shot,sx,sz,rx,rz/1,2,5,3,4,5|line 2: it has 6 cells",
        "shot,sx,sz,rx,rz,delay/1,2,3,4,5,0/1,2,3,6,5,1|line 3: the source has another delay",
        "shot,sx,sz,rx,rz,wavelet/1,2,3,4,5,a/1,2,3,6,5,b|line 3: the source has another wavelet",
        "shot,sx,sz,rx,rz,delay/1,2,3,4,5,-1|line 2: the delay is negative",
        "shot,sx,sz,rx,rz,delay (min)/1,2,3,4,5,1|the column delay is in 'min'",
        "shot,sx,sz,rx,rz|no rows"
      })
  void doubtfulGeometryIsRefused(String text, String cause) {
    assertThatThrownBy(() -> Geometry.read(saved(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aSurfaceMayHaveATitleAndOtherColumnsButNoBadFirstPoint() throws IOException {
    assertThat(SurfaceFile.read(saved("Line 7, 2024\nname,Height (ft),x (km)\nA,10,0\nB,0,1.5\n")))
        .containsExactly(Position.ofXz(0, -3.048), Position.ofXz(1500, 0));
    assertThatThrownBy(() -> SurfaceFile.read(saved("x,z\nnone,1\n5,2\n9,3\n")))
        .hasMessageContaining("line 2");
  }
}
