package org.outbound.input.ifc;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.outbound.input.Limits;
import org.outbound.input.TextFile;
import org.outbound.scenario.InputException;

/** An IFC file of any schema from IFC2X to IFC4X3: its elements and how they belong together. */
public final class IfcModel {
  enum Link {
    PARENT,
    PART,
    OPENING,
    FILLED,
    FILLING,
    /** From a space to its property sets. */
    PROPERTIES
  }

  final Units units;
  final Solids solids;

  /** Elements with the kind of shape for which they have no body. */
  final Map<Element, String> unreadable = new LinkedHashMap<>();

  private final StepFile file;
  private final Map<Long, Element> elements = new HashMap<>();
  private final Map<Long, Transform> placements = new HashMap<>();
  private final Map<Link, Map<Long, List<Entity>>> links = new EnumMap<>(Link.class);

  private int linkCount;

  private IfcModel(StepFile file, OptionalDouble metres) {
    this.file = file;
    Entity project =
        file.all("IFCPROJECT")
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "It is a STEP file without an IfcProject, so it is no IFC model. Export the building as IFC."));
    units = Units.of(project, metres);
    solids = new Solids(units);
    file.all("IFCRELAGGREGATES").forEach(this::aggregate);
    file.all("IFCRELCONTAINEDINSPATIALSTRUCTURE").forEach(this::contain);
    file.all("IFCRELVOIDSELEMENT").forEach(cut -> link(Link.OPENING, cut.entity(4), cut.entity(5)));
    file.all("IFCRELFILLSELEMENT").forEach(this::fill);
    file.all("IFCRELDEFINESBYPROPERTIES").forEach(this::describe);
  }

  /** Whether the file is a zip that holds an IFC model. */
  public static boolean isZipped(Path path) {
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      return !models(zip).isEmpty();
    } catch (IOException | IllegalArgumentException notAZip) {
      return false;
    }
  }

  /** {@code metres} replaces the file's unit of length. */
  public static IfcModel read(Path path, boolean zipped, OptionalDouble metres) {
    try {
      if (!zipped) {
        Limits.IFC_BYTES.require(Files.size(path));
        try (InputStream in = Files.newInputStream(path)) {
          return new IfcModel(new StepFile(in), metres);
        }
      }
      try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
        List<? extends ZipEntry> models = models(zip);
        if (models.size() != 1) {
          throw new InputException(
              "The archive holds %d files that end in .ifc. Unpack it, and give the architecture model.",
              models.size());
        }
        return new IfcModel(new StepFile(zip.getInputStream(models.get(0))), metres);
      }
    } catch (ZipException | EOFException damaged) {
      throw new InputException("The archive is damaged or cut off. Copy or export it again.");
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }

  /** The elements of these entities, whose names are in capitals. */
  public List<Element> all(String... types) {
    return file.all(types).map(this::element).toList();
  }

  /** Of the elements whose bodies were asked for, those with a kind of shape that is not read. */
  public Map<Element, String> unreadable() {
    return Collections.unmodifiableMap(unreadable);
  }

  List<Element> related(Link link, Entity from) {
    return linked(link, from).stream().map(this::element).toList();
  }

  Optional<Object> property(Entity space, String name) {
    return linked(Link.PROPERTIES, space).stream()
        .filter(set -> set.type.equals("IFCPROPERTYSET"))
        .flatMap(set -> set.entities(4).stream())
        .filter(property -> property.text(0).equalsIgnoreCase(name))
        .findFirst()
        .map(property -> property.value(2));
  }

  /** From a product's own coordinates to metres in the model. */
  Transform placement(Entity product) {
    return product
        .optional(5)
        .map(placement -> placement(placement, 0))
        .orElse(Transform.scaling(units.metres()));
  }

  private Transform placement(Entity placement, int depth) {
    Transform known = placements.get(placement.number);
    if (known == null) {
      if (!placement.type.equals("IFCLOCALPLACEMENT")) {
        throw new InputException(
            "%s is not read. Export the model with local placements, not those on a grid or an alignment.",
            placement);
      }
      known =
          placement
              .optional(0)
              .map(outer -> placement(outer, placement.deeper(depth)))
              .orElse(Transform.scaling(units.metres()))
              .of(Transform.at(placement, 1));
      placements.put(placement.number, known);
    }
    return known;
  }

  private Element element(Entity entity) {
    Element element = elements.computeIfAbsent(entity.number, any -> new Element(this, entity));
    Limits.IFC_ELEMENTS.require(elements.size());
    return element;
  }

  private void aggregate(Entity relation) {
    Entity whole = relation.entity(4);
    for (Entity part : relation.entities(5)) {
      link(Link.PART, whole, part);
      link(Link.PARENT, part, whole);
    }
  }

  private void contain(Entity relation) {
    relation.entities(4).forEach(held -> link(Link.PARENT, held, relation.entity(5)));
  }

  private void fill(Entity relation) {
    link(Link.FILLING, relation.entity(4), relation.entity(5));
    link(Link.FILLED, relation.entity(5), relation.entity(4));
  }

  private void describe(Entity relation) {
    for (Entity owner : relation.entities(4)) {
      if (owner.type.equals("IFCSPACE")) {
        List<?> sets =
            relation.value(5) instanceof List<?> several ? several : List.of(relation.value(5));
        sets.forEach(set -> link(Link.PROPERTIES, owner, relation.asEntity(set)));
      }
    }
  }

  private List<Entity> linked(Link link, Entity from) {
    return links.getOrDefault(link, Map.of()).getOrDefault(from.number, List.of());
  }

  private void link(Link link, Entity from, Entity to) {
    Limits.IFC_LINKS.require(++linkCount);
    links
        .computeIfAbsent(link, any -> new HashMap<>())
        .computeIfAbsent(from.number, any -> new ArrayList<>())
        .add(to);
  }

  private static List<? extends ZipEntry> models(ZipFile zip) {
    return zip.stream()
        .filter(
            entry ->
                entry.getName().toLowerCase(Locale.ROOT).endsWith(".ifc")
                    && !entry.getName().startsWith("__MACOSX"))
        .toList();
  }
}
