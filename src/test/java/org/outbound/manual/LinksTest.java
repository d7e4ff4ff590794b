package org.outbound.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinksTest {
  private static final Pattern LINK = Pattern.compile("(?:]\\(|<img src=\")([^)\"\\s]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @Test
  void everyLinkResolvesAndEveryPageIsReachedFromTheReadme() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < pages.size(); i++) {
      Path page = pages.get(i);
      for (String link : found(LINK, page)) {
        if (link.contains("://")) {
          continue;
        }
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
        if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
          faults.add(page + " has a broken link to " + link);
        } else if (isPage(target) && !pages.contains(target)) {
          pages.add(target);
        }
      }
    }
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      files
          .filter(file -> isPage(file) && !pages.contains(file))
          .forEach(page -> faults.add("No link leads from the README to " + page));
    }
    assertEquals(List.of(), faults);
  }

  private static boolean isPage(Path file) {
    return file.toString().endsWith(".md");
  }

  /** As GitHub makes them: a repeated heading gets -1, -2 and so on. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (String heading : found(HEADING, page)) {
      String anchor =
          heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
      String unique = anchor;
      for (int repeat = 1; !anchors.add(unique); repeat++) {
        unique = anchor + "-" + repeat;
      }
    }
    return anchors;
  }

  private static List<String> found(Pattern pattern, Path page) throws IOException {
    String prose = Block.FENCED.matcher(Files.readString(page)).replaceAll("");
    return pattern.matcher(prose).results().map(match -> match.group(1)).toList();
  }
}
