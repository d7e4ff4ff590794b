/** The survey of a scenario: levels, connectors, passages, regions and travel cost. */
package org.outbound.layout;
