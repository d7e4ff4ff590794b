/** People as bodies in continuous space, who look ahead and choose the freest direction. */
package org.outbound.simulation.anticipation;
