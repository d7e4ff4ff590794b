/** Route choice for all models of individuals, and the search over doors. */
package org.outbound.routing;
