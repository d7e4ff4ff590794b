package org.outbound.editor;

import io.javalin.http.Context;
import java.io.InputStream;
import java.util.Map;

/** The page's own files and Leaflet's, from the jar. */
final class Assets {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html",
          "js",
          "text/javascript",
          "css",
          "text/css",
          "json",
          "application/json");

  private Assets() {}

  /** An empty name redirects to the path with a final slash, which relative links need. */
  static void send(String name, Context request) {
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (name.isEmpty()) {
      request.redirect(request.path() + "/");
    } else if (type == null || !name.matches("[a-z][a-z.]*")) {
      throw new Refusal(Refusal.NOT_FOUND, "There is no such page.");
    } else {
      request
          .contentType(type + "; charset=utf-8")
          .result(open(name.startsWith("leaflet.") ? LEAFLET + name : name));
    }
  }

  static InputStream open(String name) {
    InputStream content = Assets.class.getResourceAsStream(name);
    if (content == null) {
      throw new Refusal(Refusal.NOT_FOUND, "There is no such page.");
    }
    return content;
  }
}
