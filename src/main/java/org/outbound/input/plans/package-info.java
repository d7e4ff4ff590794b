/** Turns drawings and the files of other tools into scenario JSON. */
package org.outbound.input.plans;
