package org.outbound.input.dxf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** The records of a text DXF file, read as a stream of pairs: a group code, then its value. */
final class DxfFile {
  /** The format allows 2049 characters in a value. */
  private static final int LONGEST_LINE = 10_000;

  private static final int LONGEST_TEXT = 255;
  private static final Pattern ESCAPE = Pattern.compile("\\\\U\\+(\\p{XDigit}{4})");

  /** Of other entities only the place is kept. */
  private static final Set<String> WANTED =
      Set.of(
          "LINE",
          "LWPOLYLINE",
          "POLYLINE",
          "VERTEX",
          "ARC",
          "CIRCLE",
          "ELLIPSE",
          "SPLINE",
          "SOLID",
          "TRACE",
          "INSERT",
          "BLOCK",
          "LAYER");

  private static final Set<String> SECTIONS = Set.of("ENTITIES", "BLOCKS", "TABLES");

  final List<Entity> entities = new ArrayList<>();
  final Map<String, Entity> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Set<String> hiddenLayers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  int unitCode;

  private final Reader reader;
  private final boolean wide;
  private final char[] buffer = new char[1 << 16];
  private final Map<String, String> names = new HashMap<>();
  private int filled;
  private int next;
  private boolean afterReturn;
  private int line;
  private int records;
  private int numbers;
  private long textSize;
  private Charset codePage = Charset.forName("windows-1252");
  private String section = "";
  private String variable = "";
  private List<Entity> owner = entities;

  private DxfFile(InputStream in) throws IOException {
    in.mark(32);
    byte[] start = in.readNBytes(18);
    in.reset();
    if (new String(start, StandardCharsets.ISO_8859_1).equals("AutoCAD Binary DXF")) {
      throw new InputException("This is a binary DXF. Save it as ASCII DXF.");
    }
    Optional<Charset> charset = TextFile.wideCharset(start);
    wide = charset.isPresent();
    reader = new InputStreamReader(in, charset.orElse(StandardCharsets.ISO_8859_1));
  }

  static DxfFile read(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      Limits.DXF_BYTES.require(Files.size(file));
      DxfFile dxf = new DxfFile(in);
      dxf.readPairs();
      return dxf;
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private void readPairs() throws IOException {
    Entity current = new Entity("", 0);
    for (String first = nextLine(); first != null; first = nextLine()) {
      if (line == 1) {
        first = decode(first).replace("\uFEFF", "").strip();
      }
      if (first.isEmpty()) {
        continue;
      }
      int code = groupCode(first);
      String value = nextLine();
      if (value == null) {
        break;
      }
      if (code != 0) {
        take(current, code, value);
        continue;
      }
      file(current);
      current = new Entity(shared(value.toUpperCase(Locale.ROOT)), line);
      if (current.type.equals("EOF")) {
        break;
      }
      if (current.type.equals("ENDSEC")) {
        section = "";
      }
    }
    if (!section.isEmpty() || line < 2) {
      throw new InputException("The drawing breaks off at line %d. Copy or export it again.", line);
    }
  }

  private int groupCode(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new InputException(
          "Line %d should hold a DXF group code, not %s. Export the drawing again as ASCII DXF.",
          line, TextFile.excerpt(text));
    }
  }

  private void take(Entity entity, int code, String value) {
    if (entity.type.equals("SECTION")) {
      takeHeader(code, value);
    } else if (code == 8) {
      entity.layer = shared(decode(value));
    } else if (code == 2) {
      entity.name = shared(decode(value));
    } else if ((code == 1 || code == 3) && entity.type.endsWith("TEXT")) {
      if (entity.text.length() < LONGEST_TEXT) {
        entity.text += decode(value);
        textSize += value.length();
        Limits.TEXT_BYTES.require(textSize);
      }
    } else if (isGeometry(code)
        && SECTIONS.contains(section)
        && (WANTED.contains(entity.type) || code == 67 || code <= 20 && entity.size() < 3)) {
      double number = Json.decimal(value);
      if (!Double.isFinite(number)) {
        throw new InputException(
            "Line %d should hold a number like 1234.5, not %s. Export the drawing again.",
            line, TextFile.excerpt(value));
      }
      Limits.DXF_POINTS.require(++numbers / 3);
      entity.add(code, number);
    }
  }

  private static boolean isGeometry(int code) {
    return switch (code) {
      case 10,
          11,
          12,
          13,
          20,
          21,
          22,
          23,
          40,
          41,
          42,
          43,
          44,
          45,
          50,
          51,
          60,
          62,
          67,
          70,
          71,
          210,
          220,
          230 ->
          true;
      default -> false;
    };
  }

  private void takeHeader(int code, String value) {
    if (code == 2 && section.isEmpty()) {
      section = value.toUpperCase(Locale.ROOT);
      owner = section.equals("ENTITIES") ? entities : new ArrayList<>();
    } else if (code == 9) {
      variable = value;
    } else if (variable.equals("$INSUNITS") && code == 70) {
      unitCode = (int) Json.decimal(value);
    } else if (variable.equals("$DWGCODEPAGE") && value.matches("(?i)ANSI_\\d+")) {
      String name = "windows-" + value.substring("ANSI_".length());
      codePage = Charset.isSupported(name) ? Charset.forName(name) : codePage;
    }
  }

  /** Puts a finished record where it belongs. */
  private void file(Entity entity) {
    if (entity.type.equals("LAYER") && (entity.hasFlag(1) || entity.number(62, 0) < 0)) {
      hiddenLayers.add(entity.name);
    }
    if (!section.equals("ENTITIES") && !section.equals("BLOCKS")) {
      return;
    }
    Limits.DXF_ENTITIES.require(++records);
    switch (entity.type) {
      case "SECTION", "ENDBLK", "SEQEND" -> {}
      case "BLOCK" -> {
        blocks.put(entity.name, entity);
        owner = entity.children;
      }
      case "VERTEX" -> {
        if (!owner.isEmpty()) {
          owner.get(owner.size() - 1).children.add(entity);
        }
      }
      default -> owner.add(entity);
    }
  }

  /** One copy of each name, however many entities bear it. */
  private String shared(String name) {
    String known = names.putIfAbsent(name, name);
    if (known == null) {
      textSize += name.length() + 100;
      Limits.TEXT_BYTES.require(textSize);
    }
    return known == null ? name : known;
  }

  /** Drawings are UTF-8 since 2007; older ones name their code page, or escape their letters. */
  private String decode(String raw) {
    byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
    boolean plain = wide || raw.chars().allMatch(c -> c < 128);
    String text =
        plain ? raw : new String(bytes, TextFile.isUtf8(bytes) ? StandardCharsets.UTF_8 : codePage);
    return ESCAPE
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
  }

  private @Nullable String nextLine() throws IOException {
    StringBuilder text = new StringBuilder();
    while (true) {
      if (next >= filled) {
        filled = reader.read(buffer);
        next = 0;
      }
      if (filled < 0 && text.isEmpty()) {
        return null;
      }
      char c = filled < 0 ? '\n' : buffer[next++];
      boolean endsPair = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        text.append(c);
      } else if (!endsPair) {
        line++;
        return text.toString().strip();
      }
      if (text.length() > LONGEST_LINE) {
        throw new InputException(
            "Line %d is longer than DXF allows. Export the drawing again as ASCII DXF.", line + 1);
      }
    }
  }
}
