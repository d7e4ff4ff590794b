/** The output of {@code compare}. */
package org.outbound.report.compare;
