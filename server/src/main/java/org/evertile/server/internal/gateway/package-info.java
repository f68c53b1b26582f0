/** The players' end of the server: sessions, and the stream of chunks and cells around each. It knows no sockets. */
@NullMarked
package org.evertile.server.internal.gateway;

import org.jspecify.annotations.NullMarked;
