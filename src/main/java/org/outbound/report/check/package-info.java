/** The output of {@code check}. */
package org.outbound.report.check;
