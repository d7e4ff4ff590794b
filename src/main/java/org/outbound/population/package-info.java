/** Draws a crowd: places, speeds, start times and parties. */
package org.outbound.population;
