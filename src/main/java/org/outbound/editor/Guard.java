package org.outbound.editor;

import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;

/**
 * Lets through only the editor's own page. Any page that the user visits can send requests to this
 * machine, and can give its own name this machine's address.
 */
final class Guard {
  private static final String POLICY =
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** The first part of every path. */
  final String token;

  Guard() {
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
  }

  void check(Context request) {
    request.header("Content-Security-Policy", POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
    int port = request.req().getLocalPort();
    String host = String.valueOf(request.header("Host"));
    if (!host.equals("127.0.0.1:" + port) && !host.equals("localhost:" + port)) {
      throw new Refusal(
          Refusal.FORBIDDEN, "The editor answers only at the address that it printed.");
    }
    String origin = request.header("Origin");
    if (origin != null && !origin.equals("http://" + host)) {
      throw new Refusal(Refusal.FORBIDDEN, "The editor answers only its own page.");
    }
    String[] parts = request.path().split("/");
    String given = parts.length > 1 ? parts[1] : "";
    if (!MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8))) {
      throw new Refusal(
          Refusal.FORBIDDEN,
          "Open the whole address that \"outbound edit\" printed, with its token.");
    }
  }
}
