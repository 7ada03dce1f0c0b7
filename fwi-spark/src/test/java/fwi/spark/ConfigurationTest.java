package fwi.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class ConfigurationTest {
  private static SparkConf conf(String... settings) {
    return Configuration.of(
        Stream.of(settings)
            .map(given -> given.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
        1L << 30);
  }

  @Test
  void byDefaultNothingListensBeyondThisMachine() {
    SparkConf conf = conf("threads=3");
    assertThat(conf.get("spark.master")).isEqualTo("local[3]");
    assertThat(conf.get("spark.driver.host")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
  }

  @Test
  void theDriverOfAClusterStaysReachable() {
    assertThat(conf("spark.master=yarn").contains("spark.driver.host")).isFalse();
  }

  @Test
  void settingsPassThroughAndJavaOptionsAreMerged() {
    SparkConf conf =
        conf(
            "spark.locality.wait=2s",
            "spark.executorEnv.MKL_THREADS=1",
            "spark.executor.extraJavaOptions=-Da=b -Xss4m",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer");
    assertThat(conf.get("spark.locality.wait")).isEqualTo("2s");
    assertThat(conf.get("spark.executorEnv.MKL_THREADS")).isEqualTo("1");
    assertThat(conf.get("spark.executor.extraJavaOptions"))
        .startsWith("--add-modules=jdk.incubator.vector ")
        .endsWith(" -Da=b -Xss4m");
    assertThat(conf.get("spark.broadcast.blockSize")).isEqualTo("8192k");
    assertThat(conf.get("spark.serializer")).endsWith("JavaSerializer");
  }

  @Test
  void sparkSubmitImpliesSparkUnlessTheCommandLineChooses() {
    assertThat(Submit.withSpark(List.of("-v", "run", "a.properties", "--resume")))
        .endsWith("--resume", "executor=spark");
    assertThat(Submit.withSpark(List.of("run", "a.properties", "executor=local"))).hasSize(3);
    assertThat(Submit.withSpark(List.of("run", "--help"))).hasSize(2);
    assertThat(Submit.withSpark(List.of("info", "model.npy"))).hasSize(2);
  }
}
