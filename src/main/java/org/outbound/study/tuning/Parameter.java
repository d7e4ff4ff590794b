package org.outbound.study.tuning;

import java.util.List;
import org.outbound.scenario.Setting;

/** A setting that is tuned, as an axis from 0 to 1. */
public enum Parameter {
  /** Probed at 0.8 and 0.1. */
  ALPHA(Setting.ALPHA, List.of(0.79, 0.05)),

  /** On a logarithmic scale. Probed at 40 and 3 s. */
  STEP(Setting.STEP, List.of(0.88, 0.12)),

  /** On in the lower half. Probed off. */
  SOURCE_FEEDBACK(Setting.SOURCE_FEEDBACK, List.of(1.0));

  private static final double LEAST_ALPHA = 0.05;

  /** Seconds. */
  private static final double LEAST_STEP = 2;

  private static final double MOST_STEP = 60;

  private final Setting setting;
  private final List<Double> probes;

  Parameter(Setting setting, List<Double> probes) {
    this.setting = setting;
    this.probes = probes;
  }

  public String key() {
    return setting.key();
  }

  /** The settings with this one moved far to either side of its default. */
  List<Coupling> probes(Coupling defaults) {
    return probes.stream().map(share -> set(defaults, share)).toList();
  }

  /** Alpha is rounded to 0.01, and the step to 0.5 s. */
  Coupling set(Coupling old, double share) {
    double alpha = LEAST_ALPHA + clamped(share) * (1 - LEAST_ALPHA);
    double step = LEAST_STEP * Math.pow(MOST_STEP / LEAST_STEP, clamped(share));
    return new Coupling(
        this == ALPHA ? Math.round(100 * alpha) / 100.0 : old.alpha(),
        this == STEP ? Math.round(2 * step) / 2.0 : old.step(),
        this == SOURCE_FEEDBACK ? share < 0.5 : old.sourceFeedback());
  }

  double share(Coupling coupling) {
    return clamped(
        switch (this) {
          case ALPHA -> (coupling.alpha() - LEAST_ALPHA) / (1 - LEAST_ALPHA);
          case STEP -> Math.log(coupling.step() / LEAST_STEP) / Math.log(MOST_STEP / LEAST_STEP);
          case SOURCE_FEEDBACK -> coupling.sourceFeedback() ? 0 : 1;
        });
  }

  private static double clamped(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
