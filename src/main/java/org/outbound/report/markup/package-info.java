/** Escaped HTML and SVG elements, and the colours. */
package org.outbound.report.markup;
