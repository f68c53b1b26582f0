package org.evertile.server.internal.mail;

/** The address of a gateway: its node, and its number there. */
public record GatewayId(int node, int index) implements Watcher {
    /** The node number of a server that is in no cluster. */
    public static final int LONE = 0;

    /** Stands for all the gateways of all nodes. */
    public static final GatewayId EVERY = new GatewayId(-1, -1);

    public GatewayId(int index) {
        this(LONE, index);
    }
}
