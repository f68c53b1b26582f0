/** The rules of the game that need no state: walking, names, chat. */
@NullMarked
package org.evertile.server.internal.rules;

import org.jspecify.annotations.NullMarked;
