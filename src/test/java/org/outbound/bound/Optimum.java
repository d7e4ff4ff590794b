package org.outbound.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.outbound.bound.SmallCase.Gate;
import org.outbound.bound.SmallCase.Leg;
import org.outbound.bound.SmallCase.Person;
import org.outbound.flow.NativeSolver;

/**
 * The quickest timetable of a {@link SmallCase}, proved by CP-SAT. Each person takes one of their
 * routes. Durations are rounded up to a tick, so the timetable can be kept.
 *
 * <p>Every rule that the bound counts must be in {@link #addRules}, or the bound may exceed this.
 */
final class Optimum {
  private static final int TICKS_A_SECOND = 1000;
  private static final int HORIZON = 300 * TICKS_A_SECOND;

  /** One person's passing of one gate. It takes place only if they use that gate. */
  private record Crossing(IntVar time, BoolVar used) {}

  private final CpModel model = new CpModel();
  private final IntVar lastOut = model.newIntVar(0, HORIZON, "");
  private final Map<Gate, List<IntervalVar>> turns = new LinkedHashMap<>();

  private Optimum() {}

  /** Seconds until the last person is out. */
  static double quickest(SmallCase small) {
    NativeSolver.load();
    Optimum table = new Optimum();
    small.people.forEach(person -> table.addRules(person, small.routes(person)));
    table.turns.values().forEach(table.model::addNoOverlap);
    table.model.minimize(table.lastOut);
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(1).setLinearizationLevel(0).setCatchSigintSignal(false);
    assertEquals(CpSolverStatus.OPTIMAL, solver.solve(table.model));
    return solver.objectiveValue() / TICKS_A_SECOND;
  }

  private void addRules(Person person, List<List<Leg>> routes) {
    Map<Gate, Crossing> crossings = new LinkedHashMap<>();
    List<Literal> choices = new ArrayList<>();
    for (List<Leg> route : routes) {
      BoolVar taken = model.newBoolVar("");
      choices.add(taken);
      IntVar before = model.newConstant(ticks(person.start()));
      for (Leg leg : route) {
        Crossing crossing =
            crossings.computeIfAbsent(
                leg.gate(),
                any -> new Crossing(model.newIntVar(0, HORIZON, ""), model.newBoolVar("")));
        model.addImplication(taken, crossing.used());
        // Walking: no crossing comes sooner than the walk from the one before allows.
        model
            .addGreaterOrEqual(
                crossing.time(),
                LinearExpr.affine(before, 1, ticks(leg.distance() / person.speed())))
            .onlyEnforceIf(taken);
        before = crossing.time();
      }
      model.addGreaterOrEqual(lastOut, before).onlyEnforceIf(taken);
    }
    model.addExactlyOne(choices);
    crossings.forEach(
        (gate, crossing) -> {
          // Headway: each crossing holds its gate for that long, and turns do not overlap.
          turns
              .computeIfAbsent(gate, any -> new ArrayList<>())
              .add(
                  model.newOptionalFixedSizeIntervalVar(
                      crossing.time(), ticks(gate.headway()), crossing.used(), ""));
          // Closing: a gate is crossed before it shuts.
          if (Double.isFinite(gate.closes())) {
            model
                .addLessThan(crossing.time(), ticks(gate.closes()) - 1)
                .onlyEnforceIf(crossing.used());
          }
        });
  }

  private static long ticks(double seconds) {
    return (long) Math.ceil(seconds * TICKS_A_SECOND);
  }
}
