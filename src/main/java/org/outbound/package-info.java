/**
 * Outbound's public Java API. Only this package is API; the ones below it may change at any time.
 */
package org.outbound;
