/** A Java client: a {@code Connector} opens connections, and a {@code Replica} keeps what one of them sees. */
@NullMarked
package org.evertile.protocol.client;

import org.jspecify.annotations.NullMarked;
