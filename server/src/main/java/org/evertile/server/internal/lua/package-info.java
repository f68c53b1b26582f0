/** Lua scripts: the guard around them, and the world as they see it. Half of it is Lua, among the resources. */
@NullMarked
package org.evertile.server.internal.lua;

import org.jspecify.annotations.NullMarked;
