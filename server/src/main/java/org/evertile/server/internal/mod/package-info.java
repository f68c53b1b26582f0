/** What a mod declares, the events that it gets, and what it may do in a region. It knows no scripting language. */
@NullMarked
package org.evertile.server.internal.mod;

import org.jspecify.annotations.NullMarked;
