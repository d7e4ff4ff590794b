/** The server of the editor. The page that it serves is in the resources of this package. */
package org.outbound.editor;
