/** What the land looks like before anyone edits it: the built-in generators, and the interface for your own. */
@NullMarked
package org.evertile.world.generation;

import org.jspecify.annotations.NullMarked;
