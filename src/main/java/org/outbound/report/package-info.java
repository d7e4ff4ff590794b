/**
 * What every output shares: the version, the format number and the JSON writer. The packages below
 * hold the building blocks, and the output of each command.
 */
package org.outbound.report;
