package org.outbound.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Text;

/**
 * A result's warnings, cut to what a reader takes in. An import lists its doubts first, so its
 * first five kinds of note are shown. No kind of warning about the result itself is held back.
 *
 * @param shown one line for each kind of note
 * @param rest the notes that those lines leave out
 */
public record Notes(List<String> shown, List<String> rest) {
  private static final int KINDS_SHOWN = 5;

  /** Up to this many notes of a kind are shown one by one. */
  private static final int FEW = 3;

  /** Notes that differ only in names and numbers are of one kind. */
  private static final Pattern PARTICULARS = Pattern.compile("\"[^\"]*\"|-?[0-9][0-9.]*");

  /**
   * Groups the warnings, and drops those that are listed as guesses already.
   *
   * @param stored those of the warnings that came with the scenario
   */
  public static Notes of(List<String> warnings, List<String> stored, List<Guess> guesses) {
    Set<String> ofInput = new HashSet<>(stored);
    Set<String> guessed = new HashSet<>(guesses.stream().map(Guess::text).toList());
    Map<Object, List<String>> kinds = new LinkedHashMap<>();
    for (String note : warnings) {
      if (!guessed.contains(note)) {
        // An indented line belongs under the line before it.
        Object kind =
            note.startsWith(" ") || note.endsWith(":")
                ? kinds.size()
                : PARTICULARS.matcher(note).replaceAll("");
        kinds.computeIfAbsent(kind, any -> new ArrayList<>()).add(note);
      }
    }
    List<String> shown = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    int inputKinds = 0;
    for (List<String> alike : kinds.values()) {
      if (ofInput.containsAll(alike) && ++inputKinds > KINDS_SHOWN) {
        rest.addAll(alike);
      } else if (alike.size() <= FEW) {
        shown.addAll(alike);
      } else {
        shown.add(alike.get(0) + " (And " + (alike.size() - 1) + " more like this.)");
        rest.addAll(alike.subList(1, alike.size()));
      }
    }
    return new Notes(shown, rest);
  }

  /** Such as "12 more notes". */
  public String more() {
    return Text.count(rest.size(), "more note", "more notes");
  }

  /** For the terminal. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(shown);
    if (!rest.isEmpty()) {
      lines.add("See \"notes\" in the JSON for " + more() + ".");
    }
    return lines;
  }
}
