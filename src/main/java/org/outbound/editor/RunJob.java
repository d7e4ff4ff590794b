package org.outbound.editor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.outbound.Outbound;
import org.outbound.OutboundException;
import org.outbound.Result;
import org.outbound.report.JsonText;

/** The main job, on a thread of its own, so that the page can watch and cancel it. */
final class RunJob {
  private final Thread thread;
  private final Path folder;
  private volatile ObjectNode status = status("running").put("message", "Starting");

  /** Starts it. The results go into the folder. */
  RunJob(Outbound scenario, Path folder) {
    this.folder = folder;
    thread = new Thread(() -> work(scenario), "outbound-run");
    thread.setDaemon(true);
    thread.start();
  }

  ObjectNode status() {
    return status;
  }

  void cancel() {
    thread.interrupt();
  }

  Path report() {
    return folder.resolve("report.html");
  }

  private void work(Outbound scenario) {
    try {
      Result result =
          scenario
              .onProgress(
                  step ->
                      status =
                          status("running")
                              .put("message", step.message())
                              .put("done", step.done())
                              .put("total", step.total()))
              .run();
      result.writeTo(folder);
      status = status("done").put("text", result.text());
    } catch (CancellationException | ClosedByInterruptException cancelled) {
      status = status("cancelled");
    } catch (OutboundException | IOException fault) {
      status = status("failed").put("message", fault.getMessage());
    } catch (RuntimeException | OutOfMemoryError bug) {
      status =
          status("failed")
              .put(
                  "message",
                  "This is a bug in Outbound, or Java has too little memory. Please report it with the scenario: "
                      + bug);
    }
  }

  private static ObjectNode status(String state) {
    return JsonText.object().put("state", state);
  }
}
