/** Route choice that a crowd learns over repeated runs. */
package org.outbound.equilibrium;
