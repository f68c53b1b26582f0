/** The arithmetic of the benchmarks: medians, histograms and the search for a capacity. */
@NullMarked
package org.evertile.bench.figure;

import org.jspecify.annotations.NullMarked;
