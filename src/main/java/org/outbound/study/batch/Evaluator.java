package org.outbound.study.batch;

import java.util.List;

/** Evaluates variants, on this machine or on a cluster. */
public interface Evaluator {
  /** One result for each variant, in their order. {@code stage} names the batch in messages. */
  List<VariantResult> evaluate(String stage, List<Variant> variants);
}
