/** Finds chunks by their place. */
@NullMarked
package org.evertile.world.internal.index;

import org.jspecify.annotations.NullMarked;
