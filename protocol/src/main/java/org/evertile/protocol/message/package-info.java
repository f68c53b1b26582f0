/** The messages of docs/protocol.md, as records. A record does not copy the lists and arrays given to it. */
@NullMarked
package org.evertile.protocol.message;

import org.jspecify.annotations.NullMarked;
