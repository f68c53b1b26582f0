package org.evertile.server.internal.mail;

/** A node has left the cluster or died, with its gateways and with whatever it had yet to send. It may be told twice. */
public record NodeGone(int node) implements ToRegion, ToGateway, ToRoster, Homebound {
    public boolean took(Seat seat) {
        return seat.gateway().node() == node;
    }
}
