/** The dynamic network: its data, its file format, and its derivation from a building. */
package org.outbound.network;
