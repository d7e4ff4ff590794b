/** Routes that a crowd learns by trying them: the Nash equilibrium and the system optimum. */
package org.outbound.coupling.equilibrium;
