/** Fits models to measured travel times, and finds speed classes in trajectories. */
package org.outbound.study.calibration;
