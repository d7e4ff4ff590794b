package org.outbound.input.importers;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.outbound.input.ImportOptions;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Text;

/** The unit that a plan is drawn in, and whether the plan's size is believable in it. */
enum Unit {
  M(1, 6, "m|met(er|re)s?"),
  CM(0.01, 5, "cm|centimet(er|re)s?"),
  MM(0.001, 4, "mm|millimet(er|re)s?"),
  DM(0.1, 14, "dm|decimet(er|re)s?"),
  IN(0.0254, 1, "in|inch(es)?"),
  FT(0.3048, 2, "ft|foot|feet"),
  YD(0.9144, 10, "yd|yards?"),
  MI(1609.344, 3, "mi|miles?"),
  KM(1000, 7, "km|kilomet(er|re)s?"),
  // The US survey foot is 1200 / 3937 m.
  US_FT(
      1200.0 / 3937, 21, "(us[-_ ]?)(survey[-_ ]?)?(ft|foot|feet)|survey[-_ ]?(ft|foot|feet)|ftus"),
  US_IN(100.0 / 3937, 22, "us[-_ ]?in"),
  US_YD(3600.0 / 3937, 23, "us[-_ ]?yd"),
  US_MI(6_336_000.0 / 3937, 24, "us[-_ ]?mi"),
  MICROINCH(2.54e-8, 8, "microinch(es)?"),
  MIL(2.54e-5, 9, "mils?"),
  ANGSTROM(1e-10, 11, "angstroms?"),
  NM(1e-9, 12, "nm"),
  MICRON(1e-6, 13, "microns?|[uµ]m"),
  DAM(10, 15, "dam"),
  HM(100, 16, "hm"),
  GM(1e9, 17, "gm"),
  AU(1.495978707e11, 18, "au"),
  LY(9.4607304725808e15, 19, "ly"),
  PC(3.085677581491367e16, 20, "pc");

  /** Metres along the longer side of a believable plan. */
  private static final double SMALLEST = 2.5;

  private static final double LARGEST = 1500;

  final double metres;
  private final int dxfCode;
  private final String spellings;

  Unit(double metres, int dxfCode, String spellings) {
    this.metres = metres;
    this.dxfCode = dxfCode;
    this.spellings = spellings;
  }

  static Optional<Unit> ofHeader(int code) {
    return Stream.of(values()).filter(unit -> unit.dxfCode == code).findFirst();
  }

  static Optional<Unit> given(ImportOptions options) {
    return options
        .last("unit")
        .map(
            name ->
                Stream.of(values())
                    .filter(unit -> name.toLowerCase(Locale.ROOT).matches(unit.spellings))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InputException(
                                "There is no unit %s. Give --unit m, cm, mm, dm, in, ft, us-ft or yd.",
                                Text.quoted(name))));
  }

  /** The user's unit, or else metres if the plan's size allows. */
  static Unit givenOrMetres(ImportOptions options, Envelope extent, Storey storey) {
    return given(options)
        .map(unit -> unit.noted(extent, "as given", storey))
        .orElseGet(() -> M.believed(extent, "as this format has it", storey));
  }

  boolean suits(Envelope extent) {
    double side = metres * Math.max(extent.getWidth(), extent.getHeight());
    return side >= SMALLEST && side <= LARGEST;
  }

  Unit believed(Envelope extent, String reason, Storey storey) {
    if (!suits(extent)) {
      throw question(extent, hardlyABuilding(extent, reason));
    }
    return noted(extent, reason, storey);
  }

  String hardlyABuilding(Envelope extent, String reason) {
    return Text.format(
        "The plan measures %s (unit: %s, %s), which is hardly a building.",
        size(extent), this, reason);
  }

  Unit noted(Envelope extent, String reason, Storey storey) {
    storey.note(
        "The plan measures %s (unit: %s, %s). If that is wrong, give --unit.",
        size(extent), this, reason);
    return this;
  }

  static InputException question(Envelope extent, String doubt) {
    return new InputException(
        "%s Say what it is drawn in: %s.",
        doubt,
        Stream.of(M, CM, MM, IN, FT)
            .map(unit -> "--unit " + unit + " makes it " + unit.size(extent))
            .collect(Collectors.joining("; ")));
  }

  String size(Envelope extent) {
    return Text.number(extent.getWidth() * metres)
        + " x "
        + Text.number(extent.getHeight() * metres)
        + " m";
  }

  AffineTransformation toMetres() {
    return AffineTransformation.scaleInstance(metres, metres);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
