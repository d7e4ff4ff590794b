/**
 * The standard verification cases and the comparisons with measurements, run on bundled scenarios.
 */
package org.outbound.study.verification;
