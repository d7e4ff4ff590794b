/** The cell transmission model of Hänseler et al. (2013), and its extension to speed classes. */
package org.outbound.simulation.ctm;
