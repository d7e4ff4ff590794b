/** The available against the required time, for every storey, room and door. */
package org.outbound.report.safety;
