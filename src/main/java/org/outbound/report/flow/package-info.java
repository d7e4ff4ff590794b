/** The output of {@code flow}, for a network of arcs or of cells. */
package org.outbound.report.flow;
