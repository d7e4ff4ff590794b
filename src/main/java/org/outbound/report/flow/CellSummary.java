package org.outbound.report.flow;

import static org.outbound.report.JsonText.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.outbound.report.JsonText;
import org.outbound.scenario.Text;
import org.outbound.simulation.ctm.CellFile;
import org.outbound.simulation.ctm.CellRun;
import org.outbound.simulation.ctm.CtmModel;
import org.outbound.simulation.ctm.Parameters;
import org.outbound.simulation.ctm.TravelTimes;

/** A run on a cell network, as JSON and in words. */
public final class CellSummary {
  public final CellFile file;
  public final CellRun run;
  final List<String> routes;
  final List<TravelTimes> byRoute;
  private final TravelTimes all;

  public CellSummary(CellFile file, CellRun run) {
    this.file = file;
    this.run = run;
    routes = file.grid().routes();
    all = new TravelTimes(run.groups());
    byRoute =
        IntStream.range(0, routes.size())
            .mapToObj(route -> run.groups().stream().filter(one -> one.route == route).toList())
            .map(TravelTimes::new)
            .toList();
  }

  public ObjectNode json() {
    ObjectNode root = JsonText.versioned().put("name", file.name()).put("model", CtmModel.NAME);
    JsonText.putSettings(root, Parameters.used(file.settings()));
    root.put("step", number(run.tick(), 9))
        .put("duration", number(run.time()))
        .put("allOut", number(run.allOut()))
        .put("stuck", run.isStuck());
    add(root, all);
    ArrayNode list = root.putArray("routes");
    for (int route = 0; route < routes.size(); route++) {
      add(list.addObject().put("id", routes.get(route)), byRoute.get(route));
    }
    ArrayNode classes = root.putArray("classes");
    run.classes()
        .forEach(
            kind ->
                add(
                    classes
                        .addObject()
                        .put("id", kind.id())
                        .put("speed", number(kind.speed()))
                        .put("gamma", kind.gamma()),
                    new TravelTimes(
                        run.groups().stream()
                            .filter(one -> one.speedClass.equals(kind))
                            .toList())));
    return root;
  }

  public String words() {
    StringBuilder text = new StringBuilder(Text.quoted(file.name()) + "\n" + sentence() + "\n\n");
    for (int route = 0; route < routes.size(); route++) {
      TravelTimes times = byRoute.get(route);
      text.append(
          Text.format(
              "  Route %s: %.2f of %.2f people arrived%s\n",
              Text.quoted(routes.get(route)),
              times.arrived(),
              times.people(),
              times.arrived() > 0 ? ", in " + Text.seconds(times.mean()) + " on average" : ""));
    }
    return text.toString();
  }

  String sentence() {
    return Double.isFinite(run.allOut())
        ? Text.format(
            "Less than half a person of %s is left after %s.",
            Text.number(all.people()), Text.seconds(run.allOut()))
        : Text.format(
            "%.2f%% of %.1f people have arrived when the run stops at %s. The travel times are theirs alone.",
            100 * all.arrived() / all.people(), all.people(), Text.seconds(run.time()));
  }

  private static void add(ObjectNode node, TravelTimes times) {
    node.put("people", number(times.people(), 6))
        .put("arrived", number(times.arrived(), 6))
        .put("shareArrived", number(times.arrived() / times.people(), 6))
        .put("meanTravelTime", number(times.mean()))
        .put("p50", number(times.quantile(0.5)))
        .put("p95", number(times.quantile(0.95)));
  }
}
