/** Quickest flows on the time-expanded network, the plan that they yield, and the lower bound. */
package org.outbound.flow;
