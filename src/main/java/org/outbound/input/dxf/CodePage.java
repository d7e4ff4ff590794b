package org.outbound.input.dxf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.outbound.input.TextFile;

/** Drawings are UTF-8 since 2007; older ones name their code page, or escape their letters. */
final class CodePage {
  static final CodePage DEFAULT = new CodePage("ANSI_1252");

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:U\\+|M\\+([1-5]))(\\p{XDigit}{4})", Pattern.CASE_INSENSITIVE);

  /** In the order of the digit that follows \M+. */
  private static final List<String> EAST_ASIAN =
      List.of("windows-31j", "x-windows-950", "x-windows-949", "x-Johab", "GBK");

  /** The first character of the East Asian scripts. */
  private static final int RADICALS = 0x2E80;

  private final Charset charset;

  /** Takes a value of {@code $DWGCODEPAGE}. An unknown one is Windows-1252. */
  CodePage(String header) {
    String page = header.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    String name =
        switch (page) {
          case "ANSI932", "DOS932" -> EAST_ASIAN.get(0);
          case "ANSI950", "BIG5" -> EAST_ASIAN.get(1);
          case "ANSI949", "KSC5601" -> EAST_ASIAN.get(2);
          case "ANSI1361", "JOHAB" -> EAST_ASIAN.get(3);
          case "ANSI936", "GB2312" -> EAST_ASIAN.get(4);
          case "MACINTOSH", "MACROMAN" -> "x-MacRoman";
          case "ANSI1200", "" -> "windows-1252";
          default ->
              page.replace("ANSI", "windows-")
                  .replace("DOS", "IBM")
                  .replace("ISO8859", "ISO-8859-");
        };
    charset = Charset.forName(Charset.isSupported(name) ? name : "windows-1252");
  }

  /** Takes one byte in each character. Many programs write UTF-8 whatever their header says. */
  String decode(String raw, boolean since2007) {
    if (raw.chars().allMatch(c -> c < 128)) {
      return raw;
    }
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    String utf8 = new String(bytes, StandardCharsets.UTF_8);
    // Short East Asian names can be valid UTF-8 by chance, as the Chinese for "wall" is.
    boolean byChance =
        !since2007
            && EAST_ASIAN.contains(charset.name())
            && utf8.chars().allMatch(c -> c < RADICALS);
    return TextFile.isUtf8(bytes) && !byChance ? utf8 : new String(bytes, charset);
  }

  static String unescape(String text) {
    return text.indexOf('\\') < 0
        ? text
        : ESCAPE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(letter(match)));
  }

  private static String letter(MatchResult escape) {
    return escape.group(1) == null
        ? Character.toString(Integer.parseInt(escape.group(2), 16))
        : new String(
            HexFormat.of().parseHex(escape.group(2)),
            Charset.forName(EAST_ASIAN.get(Integer.parseInt(escape.group(1)) - 1)));
  }
}
