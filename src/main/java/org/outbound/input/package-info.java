/** Readers of users' files, and the checks on what they hold. */
package org.outbound.input;
