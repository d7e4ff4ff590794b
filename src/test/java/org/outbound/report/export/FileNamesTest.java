package org.outbound.report.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileNamesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CON",
        "nul.",
        " Aux ",
        "prn",
        "COM1",
        "com²",
        "LPT9",
        "..",
        "",
        "a<>:\"/\\|?*\0b"
      })
  void windowsAcceptsTheName(String typed) {
    String name = FileNames.of(typed);

    assertTrue(name.matches("[a-z0-9][a-z0-9-]*"), name);
    assertFalse(Set.of("con", "nul", "aux", "prn", "com1", "com2", "lpt9").contains(name), name);
  }

  @ParameterizedTest
  @CsvSource({"Café Ünï, cafe-uni", "HALL 2., hall-2", "Concert, concert", "com10, com10"})
  void anOrdinaryNameStaysReadable(String typed, String name) {
    assertEquals(name, FileNames.of(typed));
  }

  @Test
  void namesThatLoseLettersStayApartAndShort() {
    String start = "x".repeat(300);

    assertNotEquals(FileNames.of("礼堂"), FileNames.of("食堂"));
    assertNotEquals(FileNames.of("Зал 1"), FileNames.of("Цех 1"));
    assertNotEquals(FileNames.of(start + "a"), FileNames.of(start + "b"));
    assertTrue(FileNames.of(start).length() < 70);
  }
}
