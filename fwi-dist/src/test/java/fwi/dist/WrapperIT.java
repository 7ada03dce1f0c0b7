package fwi.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** mvnw, with a folder for a mirror and a script for Maven. */
class WrapperIT {
  @TempDir Path folder;

  @Test
  void itRefusesAWrongDownloadAndFetchesARightOneOnce()
      throws IOException, NoSuchAlgorithmException {
    Shell shell = new Shell(folder);
    shell.run(Path.of("cp"), "-R", Shell.HOME + "/mvnw", Shell.HOME + "/.mvn", ".").succeeded();
    Path properties = folder.resolve(".mvn/wrapper/maven-wrapper.properties");
    String pinned = Files.readString(properties);
    Path zip = folder.resolve(pinned.replaceFirst("(?s).*?/(org/apache/\\S*).*", "mirror/$1"));
    Files.createDirectories(zip.getParent());
    try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("apache-maven/bin/mvn"));
      out.write("#!/bin/sh\necho \"Maven got $1\"\n".getBytes(UTF_8));
    }
    String[] command = {
      "MAVEN_USER_HOME=my m2", "MVNW_REPOURL=" + folder.resolve("mirror").toUri(), "./mvnw", "a b"
    };

    Shell.Finished refused = shell.run(Path.of("env"), command);
    assertThat(refused.code()).isEqualTo(1);
    assertThat(refused.err()).contains("SHA-256", "MVNW_REPOURL");
    assertThat(folder.resolve("my m2")).doesNotExist();

    byte[] sum = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(zip));
    Files.writeString(
        properties, pinned.replaceFirst("[0-9a-f]{64}", HexFormat.of().formatHex(sum)));
    assertThat(shell.run(Path.of("env"), command).succeeded().out()).isEqualTo("Maven got a b\n");
    Files.delete(zip);
    assertThat(shell.run(Path.of("env"), command).succeeded().err()).isEmpty();
  }
}
