/** Tile definitions and art that belong to a world, and not to its server's settings. */
@NullMarked
package org.evertile.world.internal.pack;

import org.jspecify.annotations.NullMarked;
