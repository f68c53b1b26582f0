/** Everything that waits for the disk or the generator, kept off the tick threads. */
@NullMarked
package org.evertile.server.internal.storage;

import org.jspecify.annotations.NullMarked;
