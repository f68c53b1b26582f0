/** Reading and writing the maps of the Tiled editor. Both of its formats are handled as the tree of its JSON one. */
@NullMarked
package org.evertile.world.internal.tiled;

import org.jspecify.annotations.NullMarked;
