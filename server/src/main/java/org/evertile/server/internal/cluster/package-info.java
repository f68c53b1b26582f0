/** Makes a node a member of a cluster. No other package knows Pekko, and a lone server loads none of this. */
@NullMarked
package org.evertile.server.internal.cluster;

import org.jspecify.annotations.NullMarked;
