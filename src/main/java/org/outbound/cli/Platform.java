package org.outbound.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import org.outbound.scenario.Text;

/** Tells a user who has unpacked the zip of another platform. */
final class Platform {
  /** src/build/zips.xml writes it, into the jars for one platform alone. */
  private static final String MARK = "/META-INF/outbound-platform.txt";

  private Platform() {}

  static Optional<String> mismatch() throws IOException {
    try (InputStream mark = Platform.class.getResourceAsStream(MARK)) {
      return mark == null
          ? Optional.empty()
          : mismatch(
              new String(mark.readAllBytes(), StandardCharsets.UTF_8),
              System.getProperty("os.name"),
              System.getProperty("os.arch"));
    }
  }

  /** {@code builtFor} is named as the zip is; the others as Java names them. */
  static Optional<String> mismatch(String builtFor, String system, String processor) {
    String here =
        system.toLowerCase(Locale.ROOT).split(" ")[0] + "-" + processor.replace("amd64", "x86_64");
    return here.equals(builtFor)
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "This copy is for %s, but Java runs here as %s. Take the zip for that platform; docs/guides/install.md lists those that exist.",
                builtFor, here));
  }
}
