/** What clustering costs: two nodes against one lone server, on the same PostgreSQL. */
@NullMarked
package org.evertile.bench.cluster;

import org.jspecify.annotations.NullMarked;
