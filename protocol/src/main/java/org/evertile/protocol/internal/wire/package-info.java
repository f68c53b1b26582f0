/** Messages to bytes and back. */
@NullMarked
package org.evertile.protocol.internal.wire;

import org.jspecify.annotations.NullMarked;
