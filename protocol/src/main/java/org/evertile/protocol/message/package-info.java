/**
 * The messages of docs/protocol.md, as records. A record does not copy the lists and arrays given to it, so do not
 * change them.
 *
 * <p>Later releases may add messages to either side, constants to an enum, and components to a record, whose present
 * constructors then stay. So give every {@code switch} a default.
 *
 * <p>In a message about a chunk or a cell, {@code x} and {@code y} count chunks or cells. Elsewhere an {@code int}
 * counts tiles, and a {@code long} 1/240 of a tile.
 */
@NullMarked
package org.evertile.protocol.message;

import org.jspecify.annotations.NullMarked;
