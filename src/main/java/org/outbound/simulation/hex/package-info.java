/** The hexagonal cellular automaton. docs/method.md describes its rules. */
package org.outbound.simulation.hex;
