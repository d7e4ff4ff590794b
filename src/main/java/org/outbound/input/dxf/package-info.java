/** Reads the lines and texts of a DXF drawing, and knows nothing of what they mean. */
package org.outbound.input.dxf;
