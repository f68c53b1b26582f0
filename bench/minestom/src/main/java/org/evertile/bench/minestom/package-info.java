/** A minimal Minestom server, and bots that play Evertile's {@code spread} and {@code crowd} scenes on it. */
@NullMarked
package org.evertile.bench.minestom;

import org.jspecify.annotations.NullMarked;
