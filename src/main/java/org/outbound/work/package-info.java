/** Threads, progress and cancellation of a job. */
package org.outbound.work;
