/** An endless, editable tile map as a library. Start at {@link org.evertile.world.World}. */
@NullMarked
package org.evertile.world;

import org.jspecify.annotations.NullMarked;
