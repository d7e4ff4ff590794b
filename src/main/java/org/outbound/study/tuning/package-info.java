/** The search for the coupling parameters. */
package org.outbound.study.tuning;
