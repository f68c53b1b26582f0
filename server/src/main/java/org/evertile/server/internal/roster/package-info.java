/** What belongs to no place: who is online, where they log in, and chat. */
@NullMarked
package org.evertile.server.internal.roster;

import org.jspecify.annotations.NullMarked;
