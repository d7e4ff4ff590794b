package org.outbound.input.importers;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.outbound.input.ImportOptions;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** What the user says of rooms with {@code --use NAME=USE}. The last that fits a room holds. */
final class UseChoices {
  private record Choice(String text, List<String> pieces, RoomUse use) {}

  private final List<Choice> choices;
  private final Set<Choice> used = new HashSet<>();

  UseChoices(ImportOptions options) {
    choices = options.all("use").stream().map(UseChoices::parse).toList();
  }

  Optional<RoomUse> of(String number, String name, String globalId) {
    List<Choice> fitting =
        choices.stream()
            .filter(
                choice ->
                    Stream.of(number, name, number + " " + name, globalId)
                        .anyMatch(one -> fits(choice.pieces(), one)))
            .toList();
    used.addAll(fitting);
    return fitting.stream().reduce((earlier, later) -> later).map(Choice::use);
  }

  void requireUsed() {
    for (Choice choice : choices) {
      if (!used.contains(choice)) {
        throw new InputException(
            "--use %s fits no room. Give a room's number, name or GlobalId as the notes have it; * stands for any letters.",
            Text.quoted(choice.text()));
      }
    }
  }

  /** The pieces are what lies between the stars. */
  private static boolean fits(List<String> pieces, String name) {
    String text = name.toLowerCase(Locale.ROOT);
    if (pieces.size() == 1 || !text.startsWith(pieces.get(0))) {
      return text.equals(pieces.get(0));
    }
    int at = 0;
    for (String piece : pieces.subList(0, pieces.size() - 1)) {
      at = text.indexOf(piece, at);
      if (at < 0) {
        return false;
      }
      at += piece.length();
    }
    return text.substring(at).endsWith(pieces.get(pieces.size() - 1));
  }

  private static Choice parse(String text) {
    int sign = text.lastIndexOf('=');
    if (sign < 1) {
      throw new InputException(
          "--use cannot be %s. Give a room and its use or head count, like --use \"Lab*=classroom\" or --use 101=12.",
          TextFile.excerpt(text));
    }
    String value = text.substring(sign + 1).strip().toLowerCase(Locale.ROOT);
    RoomUse use =
        switch (value) {
          case "void" -> RoomUse.NO_FLOOR;
          case "outdoors" -> RoomUse.OUTDOORS;
          default ->
              value.matches("\\d{1,6}")
                  ? RoomUse.stated("", Integer.parseInt(value))
                  : RoomUse.named(value);
        };
    String name = text.substring(0, sign).strip().toLowerCase(Locale.ROOT);
    return new Choice(text, List.of(name.split("\\*", -1)), use.confirmed());
  }
}
