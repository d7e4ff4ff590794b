package org.outbound.report.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void quotesOnlyWhatASpreadsheetCouldSplit() {
    assertEquals(
        "a,b,c,d\n,#1, x ,\n\"a;b\",\"a\tb\",\"say \"\"go\"\"\",\"1,\n2\"\n'=1+1,-2,0.333,\n",
        new Csv("a", "b", "c", "d")
            .row("", "#1", " x ", "")
            .row("a;b", "a\tb", "say \"go\"", "1,\n2")
            .row("=1+1", -2, 1 / 3.0, Double.POSITIVE_INFINITY)
            .toString());
  }

  @Test
  void textBeyondAsciiBringsAByteOrderMark() {
    assertEquals("\uFEFFid\nCafé\n", new Csv("id").row("Café").toString());
  }

  @Test
  void noCellOrHeadingIsAFormula() {
    assertEquals(
        "'@a,b,c\n'+1,' -A1,\"'=SUM(1;2)\"\n",
        new Csv("@a", "b", "c").row("+1", " -A1", "=SUM(1;2)").toString());
  }
}
