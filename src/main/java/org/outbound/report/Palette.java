package org.outbound.report;

/** One colour for each meaning, on every page and picture; distinct to colour-blind readers. */
final class Palette {
  static final String INK = "#1f2933";
  static final String MUTED = "#5f6b76";
  static final String RULE = "#dde2e7";
  static final String WALL = "#48525c";
  static final String OUTSIDE = "#eceff2";
  static final String BOUND = "#00795c";
  static final String ESTIMATE = "#8a5fb0";
  static final String GUIDED = "#0067b1";
  static final String UNGUIDED = "#c25e00";
  static final String ALARM = "#c4122f";
  static final String EXIT = "#0a8f3c";
  static final String DOOR = "#8c6d1f";

  private Palette() {}
}
