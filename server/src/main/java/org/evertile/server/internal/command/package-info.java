/** The chat commands. */
@NullMarked
package org.evertile.server.internal.command;

import org.jspecify.annotations.NullMarked;
