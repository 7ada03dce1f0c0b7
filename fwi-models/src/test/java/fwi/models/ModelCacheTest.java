package fwi.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import fwi.api.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every address here is that of the test's own server, on loopback. */
class ModelCacheTest {
  /** The long example of FIPS 180-2: a million times the letter a. */
  private static final String SHA256 =
      "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0";

  private final byte[] content = new byte[1_000_000];
  private final AtomicInteger requests = new AtomicInteger();
  private final List<Double> progress = new ArrayList<>();

  @TempDir Path folder;
  private HttpServer server;
  private String site;

  @BeforeEach
  void serve() throws IOException {
    Arrays.fill(content, (byte) 'a');
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    site = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          String kind = exchange.getRequestURI().getPath().split("/", -1)[1];
          byte[] body = Arrays.copyOf(content, content.length + (kind.equals("long") ? 1 : 0));
          body[5] = (byte) (kind.equals("wrong") ? 'b' : 'a');
          exchange.sendResponseHeaders(
              kind.equals("gone") ? 404 : 200, kind.equals("cut") ? 0 : body.length);
          exchange.getResponseBody().write(body, 0, kind.equals("cut") ? 70_000 : body.length);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void downloadsOnceAndAgainWhenTheCopyIsDamaged() throws IOException {
    Path file = cache().get(download("good"));
    assertThat(file).hasBinaryContent(content);
    assertThat(progress).hasSizeGreaterThan(10).isSorted().endsWith(1.0);
    cache().get(download("good"));
    assertThat(requests).hasValue(1);
    Files.write(file, new byte[content.length]);
    assertThat(cache().get(download("good"))).hasBinaryContent(content);
    assertThat(folder.toFile().list()).containsExactly("model.bin");
  }

  @ParameterizedTest
  @CsvSource({"cut, ends after 70000", "wrong, its SHA-256 is", "long, more than", "gone, 404"})
  void aBadDownloadLeavesNothingBehind(String kind, String why) {
    assertThatThrownBy(() -> cache().get(download(kind)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            why, site + kind + "/model.bin", "fwi models get some --from model.bin");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMirrorStandsInForTheAddress() {
    ModelCache offline = new ModelCache(folder, Optional.of("none"), progress::add);
    assertThatThrownBy(() -> offline.get(download("good")))
        .hasMessageContainingAll(site + "good/model.bin", "--from");
    assertThat(requests).hasValue(0);
    ModelCache mirrored = new ModelCache(folder, Optional.of(site + "good"), progress::add);
    assertThat(mirrored.get(download("gone"))).hasBinaryContent(content);
  }

  @Test
  void takesOnlyTheRightFileFromTheUser(@TempDir Path other) throws IOException {
    Path right = Files.write(other.resolve("right"), content);
    Path wrong = Files.write(other.resolve("wrong"), new byte[content.length]);
    cache().add(download("gone"), right);
    assertThatThrownBy(() -> cache().add(download("gone"), wrong)).hasMessageContaining(SHA256);
    assertThat(cache().get(download("gone"))).hasBinaryContent(content);
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(requests).hasValue(0);
  }

  private ModelCache cache() {
    return new ModelCache(folder, Optional.empty(), progress::add);
  }

  private Download download(String kind) {
    return new Download("some", URI.create(site + kind + "/model.bin"), content.length, SHA256);
  }
}
