package org.outbound.report.markup;

/** One colour for each meaning, on every page and picture; distinct to colour-blind readers. */
public final class Palette {
  public static final String INK = "#1f2933";
  public static final String MUTED = "#5f6b76";
  public static final String RULE = "#dde2e7";
  public static final String WALL = "#48525c";
  public static final String OUTSIDE = "#eceff2";
  public static final String BOUND = "#00795c";
  public static final String ESTIMATE = "#8a5fb0";
  public static final String GUIDED = "#0067b1";
  public static final String UNGUIDED = "#c25e00";
  public static final String ALARM = "#c4122f";
  public static final String EXIT = "#0a8f3c";
  public static final String DOOR = "#8c6d1f";

  public static final String RIDE = "#b0307a";
  public static final String REFUGE = "#007f8f";

  private Palette() {}
}
