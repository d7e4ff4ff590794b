package org.outbound.input.importers;

import java.nio.file.Files;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.outbound.input.ImportOptions;
import org.outbound.input.Json;
import org.outbound.scenario.InputException;

/**
 * The table of file formats: how each is recognised, and its importer. The first match wins, so
 * formats known by their first bytes come before those that need the text, and JSON comes last. A
 * new format is one importer class and one entry here.
 */
enum FileFormat {
  IFC(IfcImporter::recognises, () -> IfcImporter::read),
  JUPEDSIM_ARCHIVE(
      file -> Files.isDirectory(file.path()) || file.startsWith("PK\3\4"),
      () -> single(JuPedSimProject::read)),
  DXF(
      file ->
          file.isNamed(".dxf") || file.startsWith("\\W*(999\\s|0\\s+SECTION|AutoCAD Binary DXF)"),
      () -> new DxfImporter()::read),
  WKT(WktImporter::recognises, () -> single(WktImporter::read)),
  SCENARIO(
      file -> file.hasKey("format") || file.hasKey("floors"), () -> single(FileFormat::refuse)),
  VADERE(
      file ->
          file.root()
              .find("scenario")
              .or(() -> file.root().find("vadere"))
              .filter(Json::isObject)
              .isPresent(),
      () -> single(VadereImporter::read)),
  JUPEDSIM_CONFIG(
      file -> file.hasKey("distributions") || file.hasKey("project_version"),
      () -> single(JuPedSimProject::read)),
  GEOJSON(file -> file.hasKey("type"), () -> new GeoJsonImporter()::read);

  /** One instance reads all of a building's files of its format. */
  interface FloorImporter {
    /** The file's storeys from the ground up; at least one. */
    List<Storey> read(InputFile file, ImportOptions options);
  }

  /** Reads a format that holds one floor. */
  private interface SingleFloor {
    void read(InputFile file, ImportOptions options, Storey storey);
  }

  final Predicate<InputFile> recognises;
  final Supplier<FloorImporter> importer;

  FileFormat(Predicate<InputFile> recognises, Supplier<FloorImporter> importer) {
    this.recognises = recognises;
    this.importer = importer;
  }

  private static FloorImporter single(SingleFloor importer) {
    return (file, options) -> {
      Storey storey = new Storey();
      importer.read(file, options, storey);
      Crop.apply(options, List.of(storey));
      return List.of(storey);
    };
  }

  private static void refuse(InputFile file, ImportOptions options, Storey storey) {
    throw new InputException(
        "This is a scenario already, or JSON of a kind that is not known. Try \"outbound check\" on it.");
  }
}
