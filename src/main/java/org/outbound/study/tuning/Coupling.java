package org.outbound.study.tuning;

import org.outbound.input.StudyParameter;
import org.outbound.scenario.Setting;
import org.outbound.scenario.Settings;
import org.outbound.study.batch.Variant;

/** The three parameters that are tuned. */
public record Coupling(double alpha, double step, boolean sourceFeedback) {
  static Coupling of(Settings settings) {
    return new Coupling(
        settings.number(Setting.ALPHA),
        settings.number(Setting.STEP),
        settings.flag(Setting.SOURCE_FEEDBACK));
  }

  Variant variant() {
    return Variant.NONE
        .with(Setting.ALPHA, StudyParameter.plain(alpha))
        .with(Setting.STEP, StudyParameter.plain(step))
        .with(Setting.SOURCE_FEEDBACK, sourceFeedback);
  }

  /** As they are typed on the command line. */
  public String options() {
    return "--alpha "
        + StudyParameter.plain(alpha)
        + " --step "
        + StudyParameter.plain(step)
        + (sourceFeedback ? " --source-feedback" : " --no-source-feedback");
  }
}
