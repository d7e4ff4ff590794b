/** The square automaton of Crociani and Lämmel. */
package org.outbound.simulation.square;
