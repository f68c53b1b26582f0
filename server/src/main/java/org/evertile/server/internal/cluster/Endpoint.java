package org.evertile.server.internal.cluster;

import java.net.InetSocketAddress;
import org.apache.pekko.actor.Address;

/** Where a node listens for the others. An IPv6 host is in brackets, as Pekko wants it. */
record Endpoint(String host, int port) {
    static final String SYSTEM = "evertile";

    Endpoint {
        host = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    static Endpoint parse(String hostAndPort) {
        int colon = hostAndPort.lastIndexOf(':');
        return new Endpoint(hostAndPort.substring(0, colon), Integer.parseInt(hostAndPort.substring(colon + 1)));
    }

    static Endpoint of(Address address) {
        return new Endpoint(address.getHost().orElseThrow(), address.getPort().orElseThrow());
    }

    Address address() {
        return new Address("pekko", SYSTEM, host, port);
    }

    /** Looks the name up. If there is no such name, the result is unresolved. */
    InetSocketAddress resolve() {
        return new InetSocketAddress(host, port);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
