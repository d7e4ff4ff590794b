/** The hexagonal cellular automaton. docs/concepts/method.md describes its rules. */
package org.outbound.simulation.hex;
