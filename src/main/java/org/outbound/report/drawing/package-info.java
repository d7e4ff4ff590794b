/** Drawings of floors, with flows and heat maps on them. */
package org.outbound.report.drawing;
