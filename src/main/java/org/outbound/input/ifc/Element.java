package org.outbound.input.ifc;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.outbound.input.TextFile;

/** A product of the model, such as a storey, a space, a wall or a door. */
public final class Element {
  private static final Set<String> NO_BODY =
      Set.of(
          "axis",
          "footprint",
          "box",
          "plan",
          "annotation",
          "profile",
          "clearance",
          "walkingline",
          "boundary",
          "cog",
          "lighting",
          "surveypoints");

  private final IfcModel model;
  private final Entity entity;
  private @Nullable Body body;

  Element(IfcModel model, Entity entity) {
    this.model = model;
    this.entity = entity;
  }

  /** Whether its entity has this name, or one that begins so, such as IFCWALLSTANDARDCASE. */
  public boolean is(String type) {
    return entity.type.startsWith(type);
  }

  public String globalId() {
    return entity.text(0);
  }

  /** Its GlobalId, or else its number in the file. */
  public String id() {
    return globalId().matches("[\\w$]{1,40}") ? globalId() : "#" + entity.number;
  }

  /** Its entity, such as IFCWALL. */
  public String type() {
    return entity.type;
  }

  public String name() {
    return entity.text(2);
  }

  /** Of a space or a storey. */
  public String longName() {
    return entity.text(7);
  }

  /** Whether one of its attributes is this enumeration value, such as LANDING. */
  public boolean isMarked(String word) {
    return IntStream.rangeClosed(8, 10).anyMatch(position -> entity.word(position).equals(word));
  }

  public Vector3D origin() {
    return model.placement(entity).origin();
  }

  /** The direction of its own x axis. */
  public Vector3D along() {
    return model.placement(entity).x();
  }

  /** What it is a part of, or else the storey or space that holds it. */
  public Optional<Element> parent() {
    return model.related(IfcModel.Link.PARENT, entity).stream().findFirst();
  }

  public List<Element> parts() {
    return model.related(IfcModel.Link.PART, entity);
  }

  /** The openings that are cut into it. */
  public List<Element> openings() {
    return model.related(IfcModel.Link.OPENING, entity);
  }

  /** The opening that a door or a window fills. */
  public Optional<Element> filled() {
    return model.related(IfcModel.Link.FILLED, entity).stream().findFirst();
  }

  /** The doors and windows in an opening. */
  public List<Element> fillings() {
    return model.related(IfcModel.Link.FILLING, entity);
  }

  /** A property of a space that is a number above 0; areas are in m². */
  public Optional<Double> number(String property) {
    return model
        .property(entity, property)
        .filter(value -> value instanceof Double number && number > 0 && number < 1e12)
        .map(
            value ->
                (Double) value * (property.startsWith("Area") ? model.units.squareMetres() : 1));
  }

  /** Whether a property of a space is true. */
  public boolean states(String property) {
    return model.property(entity, property).filter(new StepValues.Word("T")::equals).isPresent();
  }

  /** Its own shape, or else that of its parts. It is empty if it has none that can be read. */
  public Body body() {
    if (body == null) {
      body = new Body(solids(0));
    }
    return body;
  }

  /** Whether it has a shape of its own. */
  public boolean hasShape() {
    return !bodies().isEmpty();
  }

  /** Its entity and GlobalId, by which a modeller finds it. */
  @Override
  public String toString() {
    String label = is("IFCSPACE") ? (name() + " " + longName()).strip() : name();
    return type() + " " + id() + (label.isEmpty() ? "" : " " + TextFile.excerpt(label));
  }

  private List<Solid> solids(int depth) {
    List<Solid> solids = new ArrayList<>();
    try {
      for (Entity shape : bodies()) {
        solids.addAll(model.solids.all(shape.entities(3), model.placement(entity), 0));
      }
    } catch (Unreadable kind) {
      model.unreadable.put(this, String.valueOf(kind.getMessage()));
      solids.clear();
    }
    if (solids.isEmpty() && is("IFCSPACE")) {
      footprint(solids);
    } else if (solids.isEmpty()) {
      for (Element part : parts()) {
        if (!part.is("IFCDOOR") && !part.is("IFCRAILING")) {
          model.solids.count();
          solids.addAll(part.solids(entity.deeper(depth)));
        }
      }
    }
    return solids;
  }

  private void footprint(List<Solid> solids) {
    try {
      for (Entity shape : representations("footprint"::equals)) {
        for (Entity item : shape.entities(3)) {
          (item.type.endsWith("SET") ? item.entities(0) : List.of(item))
              .forEach(curve -> solids.add(model.solids.flat(curve, model.placement(entity))));
          model.unreadable.remove(this);
        }
      }
    } catch (Unreadable kind) {
      model.unreadable.put(this, String.valueOf(kind.getMessage()));
    }
  }

  private List<Entity> bodies() {
    List<Entity> named = representations("body"::equals);
    return named.isEmpty() ? representations(name -> !NO_BODY.contains(name)) : named;
  }

  private List<Entity> representations(Predicate<String> identifier) {
    return entity.optional(6).map(shape -> shape.entities(2)).orElse(List.of()).stream()
        .filter(shape -> shape.type.equals("IFCSHAPEREPRESENTATION"))
        .filter(shape -> identifier.test(shape.text(1).toLowerCase(Locale.ROOT)))
        .toList();
  }
}
