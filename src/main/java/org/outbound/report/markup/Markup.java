package org.outbound.report.markup;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;

/** HTML or SVG. Any string that goes in is text, so a user's name can never become a tag. */
public final class Markup {
  private static final Set<String> VOID = Set.of("input", "meta", "link");

  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Markup(String name) {
    this.name = name;
  }

  public static Markup tag(String name, Object... children) {
    return new Markup(name).add(children);
  }

  /** Children without a tag round them. */
  public static Markup group(Object... children) {
    return tag("", children);
  }

  /**
   * An element whose content is not escaped. Use it only for our own scripts, styles and pictures.
   */
  public static Markup trusted(String name, String code) {
    Markup markup = new Markup(name);
    markup.content.append(code);
    return markup;
  }

  /** A Double is written to two decimals, which is enough for pixels. */
  public Markup set(String attribute, Object value) {
    attributes.append(' ').append(attribute).append("=\"");
    escape(value instanceof Double number ? pixels(number) : value.toString(), attributes);
    attributes.append('"');
    return this;
  }

  public Markup classed(String classes) {
    return set("class", classes);
  }

  /** Takes markup as it is now, lists of children, and anything else as text. */
  public Markup add(Object... children) {
    for (Object child : children) {
      if (child instanceof Markup markup) {
        markup.appendTo(content);
      } else if (child instanceof List<?> list) {
        add(list.toArray());
      } else {
        escape(child.toString(), content);
      }
    }
    return this;
  }

  @Override
  public String toString() {
    return appendTo(new StringBuilder()).toString();
  }

  public static String pixels(double value) {
    long hundredths = Math.round(100 * value);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : BigDecimal.valueOf(hundredths, 2).toPlainString();
  }

  private StringBuilder appendTo(StringBuilder out) {
    if (name.isEmpty()) {
      return out.append(content);
    }
    out.append('<').append(name).append(attributes).append('>');
    return VOID.contains(name) ? out : out.append(content).append("</").append(name).append('>');
  }

  private static void escape(String text, StringBuilder out) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        // XML forbids control characters, even as references.
        default -> out.append(letter < ' ' && letter != '\n' || letter >= 0xFFFE ? '?' : letter);
      }
    }
  }
}
