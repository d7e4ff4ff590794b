/** The output of {@code verify}. */
package org.outbound.report.verify;
