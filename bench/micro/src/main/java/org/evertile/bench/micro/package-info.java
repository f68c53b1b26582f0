/** Benchmarks of the world library. {@link org.evertile.bench.micro.Report} runs them all. */
@NullMarked
package org.evertile.bench.micro;

import org.jspecify.annotations.NullMarked;
