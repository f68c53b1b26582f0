/** All that regions, gateways, the roster and storage say to each other. They share nothing else. */
@NullMarked
package org.evertile.server.internal.mail;

import org.jspecify.annotations.NullMarked;
