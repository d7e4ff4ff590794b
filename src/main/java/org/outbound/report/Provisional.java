package org.outbound.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.outbound.scenario.Guess;
import org.outbound.scenario.Text;

/** What every result says while guesses of an import are unconfirmed. */
public final class Provisional {
  public static final String REMEDY =
      "Compare them with the overlay that import draws. Then import again with --accept, or with --confirm or --reject and their numbers; or, in the scenario file, delete \"guessed\" from each true exit and each true entry from \"guesses\".";

  private Provisional() {}

  public static String headline(List<Guess> guesses) {
    return "Provisional: this rests on "
        + Text.count(guesses.size(), "guess", "guesses")
        + " that nobody has confirmed, so times may be too short.";
  }

  public static List<String> listed(List<Guess> guesses) {
    return guesses.stream().map(guess -> Text.quoted(guess.id()) + ": " + guess.text()).toList();
  }

  /** The lines that go before a result; empty without guesses. */
  public static String words(List<Guess> guesses) {
    if (guesses.isEmpty()) {
      return "";
    }
    List<String> lines = new ArrayList<>(List.of(headline(guesses)));
    lines.addAll(Lines.shortened(listed(guesses).stream().map(line -> "  " + line).toList()));
    lines.addAll(List.of(REMEDY, ""));
    return Lines.join(lines);
  }

  /** The style of good news on a page, which is green only without guesses. */
  public static String metStyle(List<Guess> guesses) {
    return guesses.isEmpty() ? "met" : "unconfirmed";
  }

  public static ObjectNode addTo(ObjectNode summary, List<Guess> guesses) {
    ArrayNode list = summary.putArray("guesses");
    for (Guess guess : guesses) {
      list.addObject()
          .put("id", guess.id())
          .put("kind", guess.isExit() ? "exit" : "other")
          .put("text", guess.text());
    }
    return summary;
  }
}
