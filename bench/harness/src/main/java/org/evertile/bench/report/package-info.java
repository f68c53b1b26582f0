/** The table of targets, and the plot. */
@NullMarked
package org.evertile.bench.report;

import org.jspecify.annotations.NullMarked;
