/** The command line: parse, call the API, print. */
package org.outbound.cli;
