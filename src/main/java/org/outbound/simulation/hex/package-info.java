/** The hexagonal cellular automaton. docs/concepts/cells.md describes its rules. */
package org.outbound.simulation.hex;
