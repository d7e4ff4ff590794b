package org.outbound.analysis;

/**
 * Where and when people met the fire in one run.
 *
 * @param visited the places that anybody was in, ascending
 * @param left for each of those, the last second at which anybody was there: its RSET
 * @param exposed people who were in a place after its ASET
 * @param leastMargin ASET less RSET, at the place where that is least; infinite if none has an ASET
 * @param unknown whether somebody was in a place at a time of which the fire's data say nothing
 */
public record Exposure(
    int[] visited, float[] left, int exposed, double leastMargin, boolean unknown) {}
