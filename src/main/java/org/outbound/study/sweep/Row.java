package org.outbound.study.sweep;

import org.outbound.study.batch.Variant;
import org.outbound.study.batch.VariantResult;

/** A variant and its result. */
public record Row(Variant variant, VariantResult figures) {}
