package org.outbound.input.importers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names are model-labelled. */
class LayerNamesTest {
  @ParameterizedTest
  @CsvSource({
    "WALL, A-WALL;I-WALL-PRHT;x$0$A-Wall-Ext;Firewall;Brandwand;Außenwände;Binnenwand;Tabique;Tramezzi",
    "WALL, A-WALL-DEMOUNTABLE;Wall-Gridline C;Wall to ceiling;Stair walls;A-21----E-;A-EF_25_10-M;Wall finish face",
    "WALL, A-墙体;外壁;벽체;Стены;АР_Перегородки;Ściany;PAREDES;Yttervägg;Vægge;Väliseinät;Stěny;DUVAR;Envans;Τοίχοι",
    "WALL_FILL, A-WALL-PATT;Wand Schraffur;墙体填充;S-COLS-PATT;Hatch walls",
    "BARRIER, S-COLS;PILASTRI;柱;Колонны;Słupy;A-GLAZ-CWMG;Окна;Janelas;Fönster;Pencere;Finestres;A-FLOR-HRAL",
    "DOOR, A-DOOR;A-DOOR-FRAM;Türen;门窗;建具;Двери;Drzwi;Portas;Dörrar;Dveře;Kapılar;Portes;A-32----E-",
    "FURNITURE, I-FURN;Wall cabinets;家具;Мебель;Meble;Mobiliário;Möbler;Nábytek;Mobilya;P-SANR-FIXT",
    "NOT_BUILT, A-WALL-IDEN;A-WALL-DEMO;S-STEM-WALL;Roof walls;Cotas;墙体标注;寸法;Размеры;A-DOOR-IDEN;A-AREA",
    "FILL, A-FLOR-PATT;Schraffur",
    "EVERYWHERE, S-GRID;Column grid;轴线;Wall axis;Оси",
    "UNKNOWN, 0;Layer 7;Outdoor;Wallpaper;A-210;Aufwand;Portal;Floor"
  })
  void layers(LayerNames.Kind kind, String names) {
    assertEquals(
        List.of(),
        Stream.of(names.split(";")).filter(name -> LayerNames.ofLayer(name) != kind).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "Door-Single-1234-Level 1, DOOR",
    "Desk2, FURNITURE",
    "Ground floor with furniture, UNKNOWN",
    "Wall with door, WALL"
  })
  void blocks(String name, LayerNames.Kind kind) {
    assertEquals(kind, LayerNames.ofBlock(name));
  }
}
