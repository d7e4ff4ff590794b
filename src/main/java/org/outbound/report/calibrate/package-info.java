/** The output of {@code calibrate}. */
package org.outbound.report.calibrate;
