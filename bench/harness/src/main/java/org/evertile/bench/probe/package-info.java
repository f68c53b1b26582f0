/** The measurements that need no running server. */
@NullMarked
package org.evertile.bench.probe;

import org.jspecify.annotations.NullMarked;
