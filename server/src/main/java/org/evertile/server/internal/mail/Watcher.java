package org.evertile.server.internal.mail;

/** Who can follow a {@link Topic}: a gateway for its players, or a region for the land beyond its border. */
public sealed interface Watcher permits GatewayId, RegionPos {}
