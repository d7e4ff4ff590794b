/** The jobs on one building: the bounds, repeated runs and the comparison of models. */
package org.outbound.evaluation;
