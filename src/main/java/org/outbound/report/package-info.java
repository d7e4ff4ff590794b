/** Results as JSON, tables and words. */
package org.outbound.report;
