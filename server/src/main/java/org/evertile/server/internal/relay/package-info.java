/** Carries mail between the engines of a cluster. It has no socket, thread or clock, so a simulation can step it. */
@NullMarked
package org.evertile.server.internal.relay;

import org.jspecify.annotations.NullMarked;
