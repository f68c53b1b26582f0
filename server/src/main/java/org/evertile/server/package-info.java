/**
 * Runs a server inside your own program, with your own generator and event handlers. Begin at {@link
 * org.evertile.server.Server#builder()}.
 */
@NullMarked
package org.evertile.server;

import org.jspecify.annotations.NullMarked;
