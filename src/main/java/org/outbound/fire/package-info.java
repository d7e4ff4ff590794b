/** What a fire does at each place through time: its readers, the doses and the limits. */
package org.outbound.fire;
