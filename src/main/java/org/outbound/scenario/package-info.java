/** The immutable description of a building and its crowd, and the population drawn from it. */
package org.outbound.scenario;
