package org.outbound;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium from the PATH. */
public final class Browser implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 30;

  private final ChromeDriver driver;
  private String own = "file:";

  private Browser(File browser, File driverFile) {
    ChromeOptions options = new ChromeOptions().setBinary(browser);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--window-size=1300,900");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs",
        Map.of(LogType.BROWSER, Level.ALL.getName(), LogType.PERFORMANCE, Level.ALL.getName()));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driverFile).build(), options);
    driver.manage().timeouts().scriptTimeout(Duration.ofSeconds(PATIENCE_SECONDS));
  }

  /** Without a browser the tests skip, unless the property outbound.requireBrowser is set. */
  public static Browser start() {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    if (browser.isEmpty() || driver.isEmpty()) {
      String notice = "The browser tests need chromium and chromedriver on the PATH.";
      assertFalse(Boolean.getBoolean("outbound.requireBrowser"), notice);
      System.err.println("Skipped: " + notice);
      abort(notice);
    }
    return new Browser(browser.orElseThrow(), driver.orElseThrow());
  }

  public void open(Path page) {
    driver.get(page.toUri().toString());
    // Module scripts may run after the driver has seen the page load.
    await("document.readyState === 'complete' && !document.querySelector('.chart:not(:has(svg))')");
  }

  /** Opens a page of a server on this machine, which may then ask that server alone. */
  public void open(URI page) {
    own = page.toString();
    driver.get(own);
  }

  public Actions actions() {
    return new Actions(driver, Duration.ZERO);
  }

  public void screenshot(Path file) throws IOException {
    Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<WebElement> findAll(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  public String evaluate(String script) {
    return String.valueOf(driver.executeScript(script));
  }

  public void drag(String selector, int right, int down) {
    new Actions(driver).dragAndDropBy(find(selector), right, down).perform();
  }

  /** Applies the styles for "print" or for "screen". */
  public void useMedium(String medium) {
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", medium));
  }

  /** Fails if the JavaScript condition does not come true. */
  public void await(String condition) {
    driver.executeAsyncScript(
        "const done = arguments[0]; (function look() { if ("
            + condition
            + ") done(); else setTimeout(look, 20); })();");
  }

  /** Console messages, and requests for anything but the page itself, since the last call. */
  public List<String> complaints() throws IOException {
    List<String> complaints = new ArrayList<>();
    driver
        .manage()
        .logs()
        .get(LogType.BROWSER)
        .forEach(entry -> complaints.add(entry.getMessage()));
    ObjectMapper mapper = new ObjectMapper();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = mapper.readTree(entry.getMessage());
      String url = event.at("/message/params/request/url").asText();
      boolean ours = event.at("/message/params/documentURL").asText().startsWith(own);
      boolean isServed = own.startsWith("http:") && url.startsWith(own);
      if (ours
          && !isServed
          && !url.matches("(data|blob):.*|file:.*/(report|check|comparison)\\.html")) {
        complaints.add("Request for " + url);
      }
    }
    return complaints;
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                    .map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
