package org.outbound.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The version that the build wrote into the jar. */
public final class Version {
  /** The version of the file formats that Outbound writes. */
  public static final int FORMAT = 1;

  private Version() {}

  public static String number() {
    try (InputStream in =
        Objects.requireNonNull(Version.class.getResourceAsStream("/org/outbound/version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
