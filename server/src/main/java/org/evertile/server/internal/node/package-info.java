/** One running server: where all the parts are wired together, started and stopped. */
@NullMarked
package org.evertile.server.internal.node;

import org.jspecify.annotations.NullMarked;
