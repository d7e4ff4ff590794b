package org.outbound.editor;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.outbound.Browser;
import org.outbound.scenario.Text;

/** The editor in a browser, worked by mouse and keys. Places are in metres. */
final class EditorPage implements AutoCloseable {
  final Browser browser = Browser.start();
  private final Editor editor;

  EditorPage(Path folder, String file) throws IOException {
    editor = new Editor(folder, file, 0);
    reload();
  }

  /** A drawing of lines, each given as "layer x y x y". */
  static void writeDxf(Path file, String... lines) throws IOException {
    StringBuilder dxf = new StringBuilder("0\nSECTION\n2\nENTITIES\n");
    for (String line : lines) {
      dxf.append(
          Text.format(
              "0\nLINE\n8\n%s\n10\n%s\n20\n%s\n11\n%s\n21\n%s\n", (Object[]) line.split(" ")));
    }
    Files.writeString(file, dxf + "0\nENDSEC\n0\nEOF\n");
  }

  void reload() {
    browser.open(editor.address());
    browser.await("document.body.dataset.ready");
    browser.evaluate(
        "return Promise.all(['plan', 'store', 'changes'].map((name) => import(`./${name}.js`))).then((all) => { window.editor = Object.assign({}, ...all); })");
    settle();
  }

  /** Waits until edits are made and checked. */
  EditorPage settle() {
    browser.evaluate("return editor.inTurn(() => new Promise((done) => setTimeout(done)))");
    browser.await("document.querySelector('#bound').ariaBusy === 'false'");
    return this;
  }

  EditorPage keys(CharSequence... keys) {
    browser.actions().sendKeys(keys).perform();
    return this;
  }

  EditorPage control(CharSequence key) {
    browser.actions().keyDown(Keys.CONTROL).sendKeys(key).keyUp(Keys.CONTROL).perform();
    return settle();
  }

  EditorPage click(double x, double y) {
    to(browser.actions(), x, y).click().perform();
    return settle();
  }

  EditorPage drag(double x0, double y0, double x1, double y1) {
    to(to(browser.actions(), x0, y0).clickAndHold(), x1, y1).release().perform();
    return settle();
  }

  /** Presses the first button with these words, within what a selector finds. */
  EditorPage press(String within, String words) {
    browser.await(
        Text.format(
            "[...document.querySelectorAll('%s button')].some((one) => one.textContent === '%s')",
            within, words));
    browser.findAll(within + " button").stream()
        .filter(one -> one.getText().equals(words))
        .findFirst()
        .orElseThrow()
        .click();
    return settle();
  }

  EditorPage fill(String name, String value) {
    browser
        .find("[name='" + name + "']")
        .sendKeys(Keys.chord(Keys.CONTROL, "a"), value, Keys.ENTER, Keys.ESCAPE);
    return settle();
  }

  String text(String selector) {
    return browser.find(selector).getText();
  }

  double lowerBound() {
    assertTrue(text("#bound").startsWith("Lower bound"), text("#bound"));
    return Double.parseDouble(text("#bound .time").replace(" s", ""));
  }

  JsonNode scenario() throws IOException {
    return new ObjectMapper()
        .readTree(browser.evaluate("return JSON.stringify(editor.state.work.scenario)"));
  }

  /** Saves under the name that is offered. */
  void save() {
    control("s").press("dialog", "Save");
    browser.await("!document.title.includes('not saved')");
  }

  @Override
  public void close() {
    browser.close();
    editor.close();
  }

  private Actions to(Actions actions, double x, double y) {
    String[] pixel =
        browser
            .evaluate(
                Text.format(
                    "const at = editor.map.latLngToContainerPoint([%s, %s]), box = editor.map.getContainer().getBoundingClientRect();"
                        + " return Math.round(box.left + at.x) + ' ' + Math.round(box.top + at.y)",
                    y, x))
            .split(" ");
    return actions.moveToLocation(Integer.parseInt(pixel[0]), Integer.parseInt(pixel[1]));
  }
}
