package org.outbound.layout;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.outbound.geometry.Shapes;
import org.outbound.scenario.Escalator;
import org.outbound.scenario.InputException;
import org.outbound.scenario.Lift;
import org.outbound.scenario.Scenario;
import org.outbound.scenario.Stairway;
import org.outbound.scenario.Text;

/** Adds a passage for each floor on which a lift is boarded, and for each running escalator. */
final class RideSurvey {
  private final Survey survey;
  private final Scenario scenario;
  private final List<FloorSurvey> floors;

  RideSurvey(Survey survey, List<FloorSurvey> floors) {
    this.survey = survey;
    this.floors = floors;
    scenario = survey.scenario;
  }

  void addPassages() {
    for (int index = 0; index < scenario.lifts().size(); index++) {
      Lift lift = scenario.lifts().get(index);
      int number = index;
      if (lift.runs()) {
        InputException.blaming(InputException.Part.LIFT, lift.id(), () -> addLift(lift, number));
      }
    }
    scenario
        .escalators()
        .forEach(
            one ->
                InputException.blaming(
                    InputException.Part.ESCALATOR, one.id(), () -> addEscalator(one)));
  }

  private void addLift(Lift lift, int number) {
    String what = "The door of lift " + Text.quoted(lift.id());
    FloorSurvey.Mouth discharge = mouth(what, lift.discharge().floor(), lift.discharge().shape());
    Lift.Car car = lift.car();
    for (Stairway.Door door : lift.boardingDoors()) {
      double metres = scenario.rise(lift, door.floor());
      double least = car.loadTime() + car.doorTime() + car.flight(metres) + car.unloadTime();
      Ride ride =
          new Ride(
              number,
              least,
              least + car.flight(metres) + car.doorTime() / 2,
              car.roundTrip(metres) / car.capacity(),
              lift.cars() * car.capacity());
      FloorSurvey.Mouth mouth = mouth(what, door.floor(), door.shape());
      Passage boarding =
          survey.add(
              index ->
                  new Passage(
                      index,
                      scenario.floors().get(door.floor()).id() + "/" + lift.id(),
                      Passage.Kind.LIFT,
                      door.floor(),
                      mouth.line(),
                      width(mouth, discharge),
                      lift.cars() / ride.carSeconds(),
                      lift.schedule(),
                      -1,
                      false,
                      false,
                      null,
                      lift.serves() == Lift.Serves.ASSISTED ? Access.ASSISTED : Access.EVERYONE,
                      ride),
              mouth.pieces());
      survey.traces.add(new Survey.Trace(boarding, lift.discharge().floor(), discharge.pieces()));
    }
  }

  private void addEscalator(Escalator one) {
    String name = Text.quoted(one.id());
    FloorSurvey.Mouth from =
        mouth("The start of escalator " + name, one.from().floor(), one.from().shape());
    FloorSurvey.Mouth to =
        mouth("The end of escalator " + name, one.to().floor(), one.to().shape());
    double width = width(from, to);
    double seconds = one.length() / one.speed();
    Passage boarding =
        survey.add(
            index ->
                new Passage(
                    index,
                    one.id(),
                    Passage.Kind.ESCALATOR,
                    one.from().floor(),
                    from.line(),
                    width,
                    one.capacity(width),
                    one.schedule(),
                    -1,
                    false,
                    false,
                    null,
                    Access.STEPS,
                    new Ride(-1, seconds, seconds, 0, 1)),
            from.pieces());
    survey.traces.add(new Survey.Trace(boarding, one.to().floor(), to.pieces()));
  }

  private FloorSurvey.Mouth mouth(String what, int floor, Geometry shape) {
    FloorSurvey.Mouth mouth = floors.get(floor).entrance(what, shape);
    floors.get(floor).requireNoOverlap(what, mouth.line());
    return mouth;
  }

  private static double width(FloorSurvey.Mouth one, FloorSurvey.Mouth other) {
    return Shapes.PRECISION.makePrecise(Math.min(one.width(), other.width()));
  }
}
