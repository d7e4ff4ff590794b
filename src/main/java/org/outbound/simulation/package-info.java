/** The interface of a movement model, and what the models share. */
package org.outbound.simulation;
