/** The immutable description of a building and its crowd. */
package org.outbound.scenario;
