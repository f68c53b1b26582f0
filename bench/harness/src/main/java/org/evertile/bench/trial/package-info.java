/** One server under one load of bots, measured from outside. */
@NullMarked
package org.evertile.bench.trial;

import org.jspecify.annotations.NullMarked;
