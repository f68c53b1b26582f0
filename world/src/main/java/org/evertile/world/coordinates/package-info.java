/** Places in the world, as values. */
@NullMarked
package org.evertile.world.coordinates;

import org.jspecify.annotations.NullMarked;
