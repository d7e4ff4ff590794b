package org.outbound.scenario;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Wording and numbers for people, the same in every locale. */
public final class Text {
  private Text() {}

  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** At most three decimals and no trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value) ? rounded(value, 3).toPlainString() : String.valueOf(value);
  }

  /** A time to a tenth of a second, or "none" for one that never comes. */
  public static String seconds(double time) {
    return Double.isFinite(time) ? format("%.1f s", time) : "none";
  }

  public static BigDecimal rounded(double value, int decimals) {
    BigDecimal shortest =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).stripTrailingZeros();
    return shortest.scale() < 0 ? shortest.setScale(0, RoundingMode.UNNECESSARY) : shortest;
  }

  /** A user's name in quotes, without the control characters that would steer a terminal. */
  public static String quoted(String name) {
    return '"' + name.replaceAll("\\p{Cc}", "?") + '"';
  }

  public static String count(long number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  /** The remedy for an unknown name: the nearest known one, or else all of them. */
  public static String suggest(String unknown, Collection<String> known) {
    String lower = unknown.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(name -> edits(lower, name.toLowerCase(Locale.ROOT))))
        .filter(name -> edits(lower, name.toLowerCase(Locale.ROOT)) <= 1 + name.length() / 3)
        .map(name -> "Did you mean " + quoted(name) + "?")
        .orElseGet(
            () ->
                "Use one of: "
                    + known.stream().map(Text::quoted).collect(Collectors.joining(", "))
                    + ".");
  }

  /** Levenshtein distance. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int change = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(change, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }

  /**
   * The option whose key was typed, in any letter case.
   *
   * @throws InputException with the nearest key, if there is no such thing of this kind
   */
  public static <T> T choice(String kind, String typed, List<T> options, Function<T, String> key) {
    List<String> keys = options.stream().map(key).toList();
    int index = keys.indexOf(typed.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException("There is no %s %s. %s", kind, quoted(typed), suggest(typed, keys));
    }
    return options.get(index);
  }

  public static String capitalised(String words) {
    return words.isEmpty() ? words : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** Such as "about 3 min left". */
  public static String timeLeft(double seconds) {
    String time =
        seconds < 90
            ? format("%.0f s", Math.ceil(seconds))
            : seconds < 5400 ? format("%.0f min", seconds / 60) : format("%.1f h", seconds / 3600);
    return "about " + time + " left";
  }
}
