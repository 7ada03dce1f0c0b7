package fwi.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.runner.checkpoint.Header.Stored;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class PayloadTest {
  @Test
  void anArrayAcrossSeveralBlocksIsWrittenWhole() throws IOException {
    double[] values = new Random(1).doubles(40_001).toArray();
    ByteBuffer plain = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    plain.asDoubleBuffer().put(values);
    Payload payload = new Payload();
    payload.append(2, new double[3]);
    Stored stored = payload.append(2, values);
    var out = new ByteArrayOutputStream();
    payload.writeTo(out);
    assertThat(out.toByteArray()).hasSize(24 + plain.capacity()).endsWith(plain.array());
    long crc = crc(plain.array());
    assertThat(stored).isEqualTo(new Stored(2, 24, values.length, crc));
  }

  private static long crc(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return crc.getValue();
  }
}
