/** Measures what a simulation observed: tracks, densities, queues and levels of service. */
package org.outbound.analysis;
