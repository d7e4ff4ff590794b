package org.outbound.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.outbound.Scenarios.assertMentions;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.outbound.Outbound;
import org.outbound.cli.Cli;

class GuidesTest {
  @ParameterizedTest
  @ValueSource(strings = {"accessibility", "exit-choice", "fire", "lifts", "occupants", "parties"})
  void theExamplesFitTheTutorialsBuilding(String guide) throws IOException {
    ObjectNode centre = (ObjectNode) new ObjectMapper().readTree(Tutorial.FINISHED.toFile());
    List<Block> examples =
        Block.allOn(Path.of("docs/guides", guide + ".md")).stream().filter(Block::isKeys).toList();
    assertFalse(examples.isEmpty());
    for (Block example : examples) {
      assertEquals(List.of(), Outbound.faults(example.putInto(centre).toString(), Path.of(".")));
    }
  }

  @Test
  void theGalleryHasEveryExample() throws IOException {
    String gallery = Files.readString(Path.of("docs/gallery.md"));
    List<String> names = Cli.run("example").out().lines().map(line -> line.split(" ")[0]).toList();
    assertFalse(names.isEmpty());
    names.forEach(name -> assertMentions(gallery, name + ".json", "gallery-" + name + ".svg"));
  }
}
