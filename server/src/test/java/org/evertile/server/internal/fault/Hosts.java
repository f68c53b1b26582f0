package org.evertile.server.internal.fault;

import java.io.IOException;
import java.util.List;

/** Where the nodes of a test run, by their index. */
interface Hosts {
    /** All on loopback, where nothing can come between them. */
    Hosts LOOPBACK = new Hosts() {
        @Override
        public List<String> wrapper(int host) {
            return List.of();
        }

        @Override
        public String address(int host, Network network) {
            return "127.0.0.1";
        }

        @Override
        public void setPlugged(int host, Network network, boolean plugged) {
            throw new UnsupportedOperationException("A partition needs network namespaces.");
        }
    };

    /** The index of the host that has the test itself, with the database and the players. */
    int HUB = 100;

    /** Whom a host reaches through each of its cables. */
    enum Network {
        PLAYERS,
        NODES,
        DATABASE
    }

    /** What to put before a command, to run it on a host. */
    List<String> wrapper(int host);

    String address(int host, Network network);

    /** Packets on a cable that is not plugged in vanish, and neither end is told. */
    void setPlugged(int host, Network network, boolean plugged) throws IOException;
}
