/** Evaluates many variants of a scenario, here or on Slurm, and keeps each result on disk. */
package org.outbound.study.batch;
