/** The output of {@code run} and {@code simulate}. */
package org.outbound.report.run;
