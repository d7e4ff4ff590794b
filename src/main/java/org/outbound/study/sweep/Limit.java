package org.outbound.study.sweep;

import java.util.List;
import java.util.Optional;
import org.outbound.study.batch.Variant;

/**
 * What one search found.
 *
 * @param fixed the other factors' values
 * @param answer met the available time on the study's seed and on a fresh one
 * @param beyond the nearest harder trial that did not, on either seed; empty if the answer is the
 *     end of the range. Without an answer, it is the safest value's miss
 * @param tried on the study's seed, from the safest value to the hardest
 * @param confirmations on the fresh seed, in the order tried; the last is the answer's, if any
 */
public record Limit(
    Variant fixed,
    Optional<Row> answer,
    Optional<Row> beyond,
    List<Row> tried,
    List<Row> confirmations) {}
