/** What all movement models share: routing goes in, observations come out. */
package org.outbound.simulation;
