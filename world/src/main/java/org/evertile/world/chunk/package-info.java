/** Chunks of 64×64 tiles, and the sparse index that finds them. */
@NullMarked
package org.evertile.world.chunk;

import org.jspecify.annotations.NullMarked;
