/** A long run under players who come, go and misbehave, to see whether the server leaks. */
@NullMarked
package org.evertile.bench.soak;

import org.jspecify.annotations.NullMarked;
