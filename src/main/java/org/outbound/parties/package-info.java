/** How people who stay together share a route and a pace. */
package org.outbound.parties;
