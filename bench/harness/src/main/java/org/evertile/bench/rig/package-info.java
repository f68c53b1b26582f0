/** The processes of a benchmark, the cores that they are pinned to, and the folder of results. */
@NullMarked
package org.evertile.bench.rig;

import org.jspecify.annotations.NullMarked;
