package org.outbound.report.export;

import java.text.Normalizer;
import java.util.Locale;

/** Turns a name that a user typed into one that is safe as a file name on any system. */
public final class FileNames {
  private static final int LONGEST = 60;

  /** Windows takes these for devices, with any extension. */
  private static final String RESERVED = "con|prn|aux|nul|(com|lpt)\\d";

  private FileNames() {}

  public static String of(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT);
    String safe =
        plain
            .substring(0, Math.min(LONGEST, plain.length()))
            .replaceAll("[^a-z0-9_]+", "-")
            .replaceAll("^-|-$", "");
    // Names that lose letters here must not share a folder.
    boolean lossy =
        safe.isEmpty() || plain.length() > LONGEST || plain.matches("(?s).*[\\p{L}&&[^a-z]].*");
    return lossy || safe.matches(RESERVED)
        ? (safe.isEmpty() ? "scenario" : safe) + "-" + Integer.toHexString(name.hashCode())
        : safe;
  }
}
