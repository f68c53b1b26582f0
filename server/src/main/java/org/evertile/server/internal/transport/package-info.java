/** Sockets: the ports, and the ways from a client's bytes to its session. */
@NullMarked
package org.evertile.server.internal.transport;

import org.jspecify.annotations.NullMarked;
