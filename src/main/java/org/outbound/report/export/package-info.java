/** File formats for other programs, and the safe writing of a folder of results. */
package org.outbound.report.export;
