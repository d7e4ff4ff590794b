/** Changes a building or its plan, and computes what that saves or costs. */
package org.outbound.whatif;
