/** Design studies: grids, Latin hypercubes and searches for a limit. */
package org.outbound.study.sweep;
