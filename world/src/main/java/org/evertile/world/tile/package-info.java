/** The names of tiles and layers, and the numbers that stand for them. */
@NullMarked
package org.evertile.world.tile;

import org.jspecify.annotations.NullMarked;
