package org.evertile.server.internal.gateway;

import java.net.InetAddress;

/** A client's connection, as a gateway needs it. */
public interface Link {
    /** The client's own address, also when it comes through a trusted proxy. */
    InetAddress address();

    /** The client has logged in, and no longer counts against the connections that have not. */
    default void admitted() {}
    /** Sends whole messages, the first {@code length} bytes of the array, in one write. The array is reused afterwards. */
    void write(byte[] messages, int length);

    /** False while the client is behind with its reading. */
    boolean isWritable();

    /** What has been written but not yet taken by the network. */
    long unsentBytes();

    /** Closes the connection, after a short chance for what has been written to get out. */
    void close();
}
