/**
 * Turns drawings and other tools' files into scenarios.
 *
 * <p>{@code InputFile} finds a file's {@code FileFormat}, whose importer fills a {@code Storey} for
 * each floor. {@code Importer} then adds what the options say, and {@code ImportedScenario} writes
 * the JSON. Every importer changes the fields of a storey, so all share this package.
 *
 * <ul>
 *   <li>An architect's DXF: {@code DxfImporter} sorts the layers. {@code ArchitectsPlan} picks the
 *       drawings of the {@code Sheet}, and {@code Enclosure} finds the floor and the exits in each.
 *   <li>IFC: {@code IfcImporter}, and the other classes named {@code Ifc...}.
 *   <li>GeoJSON: {@code GeoJsonImporter} reads the features, and the classes named {@code
 *       Indoor...} build each level from them.
 *   <li>Other tools: {@code VadereImporter}, {@code JuPedSimProject}, {@code JuPedSimDrawing} and
 *       {@code WktImporter}.
 *   <li>People: {@code RoomOccupants} by the rooms' uses, and {@code ImportedOccupants} by the
 *       options.
 *   <li>Shared geometry: {@code PlanShapes}, {@code SegmentIndex} and {@code FoundFloor}.
 * </ul>
 */
package org.outbound.input.importers;
