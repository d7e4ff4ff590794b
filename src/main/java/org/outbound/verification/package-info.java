/** The standard cases, and the comparisons with measurements. */
package org.outbound.verification;
