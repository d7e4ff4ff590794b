/** A self-contained HTML page and its parts. */
package org.outbound.report.html;
