/** A chart as data, and as an SVG file. */
package org.outbound.report.chart;
