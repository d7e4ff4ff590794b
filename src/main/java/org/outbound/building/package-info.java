/** The building as every model, the planner and the bound receive it. */
package org.outbound.building;
