package org.outbound.input.dxf;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.outbound.input.Json;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** The records of a DXF file. */
final class DxfFile {
  private static final int LONGEST_TEXT = 255;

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
          "HATCH",
          "MLINE",
          "MLINESTYLE",
          "SPATIAL_FILTER",
          "LAYER");

  private static final Set<String> SECTIONS = Set.of("ENTITIES", "BLOCKS", "TABLES", "OBJECTS");

  final List<Entity> entities = new ArrayList<>();
  final Map<String, Entity> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Map<String, Entity> multilineStyles = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Set<String> offLayers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  final Set<String> frozenLayers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** The clip boundaries, by the handle of their insert. */
  final Map<Long, Entity> clips = new HashMap<>();

  int unitCode;

  private final Pairs pairs;
  private final Map<String, String> names = new HashMap<>();
  private final Map<Long, Long> dictionaryOwners = new HashMap<>();
  private final List<Entity> filters = new ArrayList<>();
  private int records;
  private int numbers;
  private long textSize;
  private CodePage codePage = CodePage.DEFAULT;
  private boolean since2007;
  private String section = "";
  private String variable = "";
  private List<Entity> owner = entities;

  private DxfFile(InputStream in) throws IOException {
    pairs = new Pairs(in);
  }

  static DxfFile read(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      Limits.DXF_BYTES.require(Files.size(file));
      DxfFile dxf = new DxfFile(in);
      dxf.readPairs();
      dxf.filters.forEach(dxf::attach);
      return dxf;
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private void readPairs() throws IOException {
    Entity current = new Entity("", 0);
    for (Pairs.Pair pair = pairs.next(); pair != null; pair = pairs.next()) {
      if (pair.code() != 0) {
        take(current, pair.code(), pair.value());
        continue;
      }
      file(current);
      current = new Entity(shared(pair.value().toUpperCase(Locale.ROOT)), pairs.line());
      if (current.type.equals("EOF")) {
        break;
      }
      if (current.type.equals("ENDSEC")) {
        section = "";
      }
    }
    if (pairs.line() == 0) {
      throw new InputException("The file is empty. Copy or export the drawing again.");
    }
    if (!section.isEmpty() || pairs.line() < 2) {
      throw new InputException(
          "The drawing breaks off at line %d. Copy or export it again.", pairs.line());
    }
  }

  /** A filter lies in a dictionary, which lies in the insert's own dictionary. */
  private void attach(Entity filter) {
    long insert =
        dictionaryOwners.getOrDefault(dictionaryOwners.getOrDefault(filter.owner, 0L), 0L);
    if (insert != 0 && filter.number(71, 1) != 0) {
      clips.put(insert, filter);
    }
  }

  private void take(Entity entity, int code, String value) {
    if (entity.type.equals("SECTION")) {
      takeHeader(code, value);
    } else if (code == 8) {
      entity.layer = shared(decode(value));
    } else if (code == 5) {
      entity.handle = handle(value);
    } else if (code == 330) {
      entity.owner = handle(value);
    } else if (code == 2) {
      entity.name = shared(decode(value));
    } else if ((code == 1 || code == 3) && entity.type.endsWith("TEXT")) {
      if (entity.text.length() < LONGEST_TEXT) {
        entity.text += decode(value);
        textSize += value.length();
        Limits.TEXT_BYTES.require(textSize, "bytes of texts and names in a drawing");
      }
    } else if (SECTIONS.contains(section) && isGeometry(entity, code)) {
      double number = Json.decimal(value);
      if (!Double.isFinite(number)) {
        throw new InputException(
            "Line %d should hold a number like 1234.5, not %s. Export the drawing again.",
            pairs.line(), TextFile.excerpt(value));
      }
      Limits.DXF_POINTS.require(++numbers / 3);
      entity.add(code, number);
    }
  }

  /** 0 for a value that is no handle. */
  private static long handle(String value) {
    return value.length() <= 16 && value.chars().allMatch(HexFormat::isHexDigit)
        ? HexFormat.fromHexDigitsToLong(value)
        : 0;
  }

  private boolean isGeometry(Entity entity, int code) {
    if (!WANTED.contains(entity.type)) {
      return !section.equals("OBJECTS")
          && (code == 67 || (code == 10 || code == 20) && entity.size() < 3);
    }
    if (entity.type.equals("HATCH")) {
      // The pattern follows code 75, and can be much longer than the boundary.
      boolean inPattern = entity.size() > 0 && entity.codeAt(entity.size() - 1) == 75;
      if (inPattern || code == 92 || code == 94) {
        return !inPattern;
      }
    }
    return Pairs.among(
        code, 10, 13, 20, 23, 30, 31, 38, 38, 40, 45, 49, 51, 60, 60, 62, 62, 67, 67, 70, 75, 210,
        230);
  }

  private void takeHeader(int code, String value) {
    if (code == 2 && section.isEmpty()) {
      section = value.toUpperCase(Locale.ROOT);
      owner = section.equals("ENTITIES") ? entities : new ArrayList<>();
    } else if (code == 9) {
      variable = value;
    } else if (variable.equals("$INSUNITS") && code == 70) {
      unitCode = (int) Json.decimal(value);
    } else if (variable.equals("$DWGCODEPAGE")) {
      codePage = new CodePage(value);
    } else if (variable.equals("$ACADVER")) {
      since2007 = value.compareTo("AC1021") >= 0;
    }
  }

  /** Puts a finished record where it belongs. */
  private void file(Entity entity) {
    switch (entity.type) {
      case "LAYER" -> {
        if (entity.hasFlag(1)) {
          frozenLayers.add(entity.name);
        } else if (entity.number(62, 0) < 0) {
          offLayers.add(entity.name);
        }
      }
      case "MLINESTYLE" -> multilineStyles.put(entity.name, entity);
      case "SPATIAL_FILTER" -> filters.add(entity);
      case "DICTIONARY" -> dictionaryOwners.put(entity.handle, entity.owner);
      default -> {}
    }
    Limits.DXF_ENTITIES.require(dictionaryOwners.size() + filters.size());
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
      Limits.TEXT_BYTES.require(textSize, "bytes of texts and names in a drawing");
    }
    return known == null ? name : known;
  }

  private String decode(String raw) {
    return CodePage.unescape(pairs.wide ? raw : codePage.decode(raw, since2007));
  }
}
