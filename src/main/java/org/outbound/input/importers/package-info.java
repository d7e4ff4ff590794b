/** Turns drawings and other tools' files into scenarios. */
package org.outbound.input.importers;
