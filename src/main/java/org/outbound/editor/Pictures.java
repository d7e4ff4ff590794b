package org.outbound.editor;

import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.outbound.scenario.InputException;

/** Pictures of plans, to trace over. */
final class Pictures {
  /** Pixels along the longer side of a PDF's page. */
  private static final float SIDE = 4000;

  private Pictures() {}

  static boolean isOne(Path file) {
    return file.toString().matches("(?is).*\\.(png|jpe?g|pdf)");
  }

  /** A PDF gives its first page. */
  static void send(Path file, Context request) throws IOException {
    if (!isOne(file) || !Files.isRegularFile(file)) {
      throw new Refusal(Refusal.NOT_FOUND, "There is no such picture.");
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    request.contentType(
        name.endsWith(".jpg") || name.endsWith(".jpeg") ? "image/jpeg" : "image/png");
    if (name.endsWith(".pdf")) {
      request.result(firstPage(file));
    } else {
      request.result(Files.newInputStream(file));
    }
  }

  private static byte[] firstPage(Path file) throws IOException {
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      if (document.getNumberOfPages() == 0) {
        throw new InputException("This PDF has no page. Export the plan again.");
      }
      PDRectangle page = document.getPage(0).getCropBox();
      float scale = SIDE / Math.max(1, Math.max(page.getWidth(), page.getHeight()));
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(new PDFRenderer(document).renderImage(0, scale), "png", png);
      return png.toByteArray();
    }
  }
}
