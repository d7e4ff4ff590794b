/** What a fire does to the runs: in words, as JSON and as maps. */
package org.outbound.report.fire;
