/** Carries out a flow plan as route choice: by stewards or by signs. */
package org.outbound.guidance;
