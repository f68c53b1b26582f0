/** What the server tells Prometheus. */
@NullMarked
package org.evertile.server.internal.metrics;

import org.jspecify.annotations.NullMarked;
