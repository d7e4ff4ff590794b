/** The output of {@code sweep}. */
package org.outbound.report.sweep;
