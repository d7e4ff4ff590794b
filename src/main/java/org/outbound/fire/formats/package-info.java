/** The files that FDS and CFAST write, in their own coordinates and without the plan. */
package org.outbound.fire.formats;
