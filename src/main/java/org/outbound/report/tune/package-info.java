/** The output of {@code tune}. */
package org.outbound.report.tune;
