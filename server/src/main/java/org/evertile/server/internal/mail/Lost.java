package org.evertile.server.internal.mail;

/**
 * The tenure of a region that this node was talking to has ended, and mail on the way to it may have been dropped. Whoever
 * waits for something from that region asks again, and so reaches its next tenure. A lone server never sends this.
 *
 * @param epoch no tenure up to this one is left
 */
public record Lost(RegionPos region, long epoch) implements ToRegion, ToGateway, Homebound {}
