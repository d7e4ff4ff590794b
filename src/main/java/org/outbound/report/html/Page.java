package org.outbound.report.html;

import static org.outbound.report.markup.Markup.tag;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.outbound.report.Version;
import org.outbound.report.chart.Chart;
import org.outbound.report.chart.ChartSvg;
import org.outbound.report.export.ResultFiles;
import org.outbound.report.markup.Markup;

/** One HTML file with everything in it: sections, charts, data, styles and scripts. */
public final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  /** A content security policy under which the browser makes no network request. */
  private static final String POLICY =
      "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

  private final String title;
  private final String subtitle;
  private final Markup contents = tag("nav");
  private final Markup body = tag("main");
  private final List<Chart> charts = new ArrayList<>();
  private final Set<String> scripts = new LinkedHashSet<>(List.of("print.js", "floors.js"));

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** The first screen, which has no heading. */
  public void opening(Object... content) {
    body.add(tag("section", content).set("id", "answer"));
  }

  public void section(String id, String heading, Object... content) {
    contents.add(tag("a", heading).set("href", "#" + id));
    body.add(tag("section", tag("h2", heading), Markup.group(content)).set("id", id));
  }

  /** The figure to put in a section; nothing for a chart without a point. */
  public Markup chart(Chart chart) {
    if (chart.series().isEmpty()) {
      return Markup.group();
    }
    charts.add(chart);
    scripts.add("charts.js");
    return tag(
            "figure",
            tag(
                "figcaption",
                tag("h3", chart.title()),
                chart.note().isEmpty() ? "" : Blocks.note(chart.note())),
            tag("div").classed("chart").set("role", "img").set("aria-label", chart.title()),
            data(chart.json()))
        .set("id", "chart-" + chart.id());
  }

  /** Several charts, side by side where there is room. */
  public Markup charts(Chart... all) {
    return tag("div", Stream.of(all).map(this::chart).toList()).classed("charts");
  }

  /** Adds a script from beside this class. */
  public void needs(String script) {
    scripts.add(script);
  }

  /** JSON for a script to read. */
  public static Markup data(JsonNode json) {
    return Markup.trusted("script", json.toString().replace("<", "\\u003c"))
        .set("type", "application/json");
  }

  /** Adds the page, and each of its charts as an SVG file. */
  public void addTo(ResultFiles files, String name) {
    charts.forEach(chart -> files.add(chart.id() + ".svg", ChartSvg.of(chart)));
    Markup head =
        tag(
            "head",
            tag("meta").set("charset", "utf-8"),
            tag("meta").set("http-equiv", "Content-Security-Policy").set("content", POLICY),
            tag("meta")
                .set("name", "viewport")
                .set("content", "width=device-width, initial-scale=1"),
            tag("meta").set("name", "format").set("content", Version.FORMAT),
            tag("link").set("rel", "icon").set("href", "data:,"),
            tag("title", title + " – Outbound"),
            Stream.of("page.css", "floors.css", "print.css")
                .map(style -> Markup.trusted("style", resource(style)))
                .toList());
    Markup all =
        tag(
            "body",
            tag("header", tag("h1", title), Blocks.note(subtitle), contents),
            body,
            charts.isEmpty() ? "" : Markup.trusted("script", resource(ECHARTS)),
            scripts.stream()
                .map(script -> Markup.trusted("script", resource(script)).set("type", "module"))
                .toList());
    files.add(name, "<!DOCTYPE html>\n" + tag("html", head, all).set("lang", "en") + "\n");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
