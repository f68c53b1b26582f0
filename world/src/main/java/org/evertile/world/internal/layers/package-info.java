/** The flat arrays behind a chunk. */
@NullMarked
package org.evertile.world.internal.layers;

import org.jspecify.annotations.NullMarked;
