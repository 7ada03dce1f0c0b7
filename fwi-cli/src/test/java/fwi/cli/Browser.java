package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium, from the PATH. Nothing is downloaded: without it, the test is skipped. */
public final class Browser implements AutoCloseable {
  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  public Browser() throws IOException {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      String message =
          "Skipping a test of the report: chromium and chromedriver are not on the PATH";
      System.err.println(message);
      assumeTrue(false, message);
    }
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1300,900");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver.orElseThrow())
            .usingAnyFreePort()
            .withTimeout(Duration.ofMinutes(3))
            .build();
    service.start();
    try {
      driver = new RemoteWebDriver(service.getUrl(), options, false);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  public void open(Path page) {
    driver.get("about:blank");
    driver.manage().logs().get("performance");
    driver.get(page.toUri().toString());
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public int count(String selector) {
    return driver.findElements(By.cssSelector(selector)).size();
  }

  public Object run(String script) {
    return driver.executeScript(script);
  }

  /** Returns the picture in each of the slider's figures. */
  public List<String> sliderPictures() {
    return driver.findElements(By.cssSelector(".slider svg > image:first-of-type")).stream()
        .map(image -> (String) driver.executeScript("return arguments[0].href.baseVal", image))
        .toList();
  }

  /** Checks that the page logged nothing, asked for nothing but itself, and fits a phone. */
  public void assertSelfContained() throws IOException {
    driver.manage().window().setSize(new Dimension(400, 800));
    assertThat(run("const e = document.documentElement; return e.scrollWidth - e.clientWidth"))
        .as("pixels of sideways scrolling")
        .isEqualTo(0L);
    driver.manage().window().setSize(new Dimension(1300, 900));
    assertThat(driver.manage().logs().get("browser").getAll()).isEmpty();
    List<String> requests = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode event = json.readTree(entry.getMessage()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(event.path("params").path("request").path("url").asText());
      }
    }
    requests.removeIf(url -> url.startsWith("data:"));
    assertThat(requests).containsExactly(driver.getCurrentUrl());
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }

  private static Optional<File> onPath(String... names) {
    String path = System.getenv().getOrDefault("PATH", "");
    return Stream.of(names)
        .flatMap(
            name ->
                Pattern.compile(File.pathSeparator).splitAsStream(path).map(d -> Path.of(d, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
