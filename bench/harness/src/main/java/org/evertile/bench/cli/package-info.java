/** What {@code bench/run} starts: the options, and the order in which things are measured. */
@NullMarked
package org.evertile.bench.cli;

import org.jspecify.annotations.NullMarked;
