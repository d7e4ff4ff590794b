package org.outbound.study.sweep;

import org.outbound.study.batch.Figures;
import org.outbound.study.batch.Variant;

/** A variant and what came of it. */
public record Row(Variant variant, Figures figures) {}
