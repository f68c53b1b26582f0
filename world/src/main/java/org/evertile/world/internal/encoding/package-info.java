/** A chunk as bytes, the same on the wire and on disk. */
@NullMarked
package org.evertile.world.internal.encoding;

import org.jspecify.annotations.NullMarked;
