/** The quickest flow on a time-expanded network, and the flow plan made from it. */
package org.outbound.flow;
