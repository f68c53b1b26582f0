package org.evertile.server.internal.mail;

/**
 * The tenure of a region that this node was talking to has ended, and mail on the way to it may have been dropped. Whoever
 * waits for something from that region asks again, and so reaches its next tenure. A lone server never sends this.
 */
public record Lost(RegionPos region) implements ToRegion, ToGateway, Homebound {}
