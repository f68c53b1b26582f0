/** What outlives the process: edited chunks, their history, and accounts. See docs/storage.md. */
@NullMarked
package org.evertile.world.internal.store;

import org.jspecify.annotations.NullMarked;
