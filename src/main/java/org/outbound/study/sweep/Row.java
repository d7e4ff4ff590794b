package org.outbound.study.sweep;

import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;

/** A variant and what came of it. */
public record Row(Variant variant, VariantResult figures) {}
