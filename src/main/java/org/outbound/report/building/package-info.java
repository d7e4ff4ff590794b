/** Describes a building and its occupants, for the commands that list their input. */
package org.outbound.report.building;
