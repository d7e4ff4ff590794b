package org.outbound.input.importers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.outbound.Scenarios;
import org.outbound.building.Building;
import org.outbound.input.ImportOptions;
import org.outbound.input.Limits;
import org.outbound.scenario.InputException;

class IfcFaultsTest {
  @TempDir Path folder;

  private static String house(IfcWriter.Style style) {
    IfcHouse house = new IfcHouse(new IfcWriter("IFC4", 1, style, 0), true).withStraightStair();
    house.addUpperFloor();
    return house.model.text();
  }

  private Imported convert(String text) throws IOException {
    return Importer.convert(
        InputFile.of(Files.writeString(folder.resolve("a.ifc"), text)), ImportOptions.NONE);
  }

  private void assertRefused(String text, String... words) {
    Scenarios.assertMentions(
        assertThrows(InputException.class, () -> convert(text)).getMessage(), words);
  }

  private Path zip(String entry, byte[] content, int copies) throws IOException {
    Path file = folder.resolve("a.ifczip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry(entry));
      for (int copy = 0; copy < copies; copy++) {
        zip.write(content);
      }
    }
    return file;
  }

  @Test
  void lineBreaksMarksAndZipsChangeNothing() throws IOException {
    String text = house(IfcWriter.Style.EXTRUSION);
    String expected = convert(text).json().toString();

    assertEquals(
        expected,
        convert("\ufeff" + text.replace("\n", "\r\n").replace(",#", " ,\n /* x */ #"))
            .json()
            .toString());
    assertEquals(
        expected,
        convert(text.replace("\n", "").replace("B\\X2\\00FC\\X0\\ro", "B\\X\\FCro"))
            .json()
            .toString());
    assertEquals(
        expected, convert(text.replace("B\\X2\\00FC\\X0\\ro", "B\\S\\|ro")).json().toString());
    Path zipped = zip("models/a.IFC", text.getBytes(StandardCharsets.UTF_8), 1);
    assertEquals(
        expected, Importer.convert(InputFile.of(zipped), ImportOptions.NONE).json().toString());
  }

  @Test
  void aCutOffFileSaysSo() {
    String text = house(IfcWriter.Style.EXTRUSION);
    assertRefused(text.substring(0, text.length() / 2), "a.ifc", "cut off");
  }

  @Test
  void aDanglingReferenceIsNamed() {
    assertRefused(
        house(IfcWriter.Style.EXTRUSION)
            .replaceFirst("IFCPOLYLINE\\(\\(#\\d+", "IFCPOLYLINE((#99999"),
        "IFCPOLYLINE refers to #99999",
        "export it again");
  }

  @Test
  void cyclesAreNamed() {
    assertRefused(
        house(IfcWriter.Style.EXTRUSION)
            .replaceFirst("(#\\d+)= IFCLOCALPLACEMENT\\(\\$", "$1= IFCLOCALPLACEMENT($1"),
        "IFCLOCALPLACEMENT",
        "cycle");
    assertRefused(
        house(IfcWriter.Style.CLIPPED)
            .replaceFirst("(#\\d+)(= IFCBOOLEANCLIPPINGRESULT\\(.DIFFERENCE.,)#\\d+", "$1$2$1"),
        "IFCBOOLEANCLIPPINGRESULT",
        "cycle");
  }

  @Test
  void nestedCopiesEndAtTheLimit() {
    IfcHouse house = new IfcHouse();
    IfcWriter model = house.model;
    String origin = model.point(0, 0, 0);
    String item = model.add("IFCPOLYLINE((%1$s,%1$s))", origin);
    for (int level = 0; level < 6; level++) {
      String copies =
          model.add(
              "IFCSHAPEREPRESENTATION($,'Body','Solid',(%s))",
              String.join(",", Collections.nCopies(100, item)));
      item =
          model.add(
              "IFCMAPPEDITEM(%s,%s)",
              model.add("IFCREPRESENTATIONMAP($,%s)", copies),
              model.add("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,%s,$,$)", origin));
    }
    model.element("IFCWALL", item);
    assertRefused(model.text(), "points and copies", "limit");
  }

  @Test
  void tooManyElementsEndAtTheLimit() {
    String walls =
        IntStream.rangeClosed(0, Limits.IFC_ELEMENTS.most())
            .mapToObj(k -> "#" + (10_000 + k) + "=IFCWALL();")
            .collect(Collectors.joining());

    assertRefused(
        house(IfcWriter.Style.EXTRUSION).replace("DATA;", "DATA;" + walls),
        "IFC elements",
        "limit");
  }

  @Test
  void deepBracketsAndZipBombsEndAtTheirLimits() throws IOException {
    assertRefused(
        house(IfcWriter.Style.EXTRUSION)
            .replaceFirst("IFCPROJECT\\(", "IFCPROJECT(" + "(".repeat(5000)),
        "nested");
    Path bomb = zip("a.ifc", new byte[1_000_000], Limits.IFC_BYTES.most() / 1_000_000 + 1);
    Scenarios.assertMentions(
        assertThrows(
                InputException.class,
                () -> Importer.convert(InputFile.of(bomb), ImportOptions.NONE))
            .getMessage(),
        "bytes in an IFC file");
  }

  @Test
  void mutatedFilesAreReadOrRefused() throws IOException {
    String[] values = {
      "$", "0.", "-1.", "1.E11", "1.E-9", "7.", "'x'", "()", ".T.", "#1", "#40", "#300", "NaN", "(",
      "'"
    };
    Pattern token = Pattern.compile("#\\d+|-?\\d+\\.\\d*|\\$");
    int read = 0;
    int rounds = 12 * Integer.getInteger("plans.to", 4);
    for (int seed = 0; seed < rounds; seed++) {
      Random random = new Random(seed * 7919L);
      StringBuilder text = new StringBuilder(house(IfcWriter.Style.values()[seed % 5]));
      for (int change = 0; change <= seed % 3; change++) {
        Matcher found = token.matcher(text);
        if (found.find(random.nextInt(text.length()))) {
          text.replace(found.start(), found.end(), values[random.nextInt(values.length)]);
        }
      }
      try {
        new Building(convert(text.toString()).scenario());
        read++;
      } catch (InputException refusal) {
        assertFalse(refusal.getMessage().contains("Exception"), refusal.getMessage());
      } catch (RuntimeException crash) {
        throw new AssertionError("Seed " + seed, crash);
      }
    }
    assertTrue(read > 0 && read < rounds, read + " were read");
  }
}
