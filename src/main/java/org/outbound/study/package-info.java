/** Repeated runs, their statistics, and what is concluded from them. */
package org.outbound.study;
