package org.evertile.server.internal.gateway;

import java.util.List;

/** A client's connection, as a gateway needs it. */
public interface Link {
    /** Sends whole messages, {@code bytes} long together, in one write. The list is reused afterwards. */
    void write(List<byte[]> messages, int bytes);

    /** False while the client is behind with its reading. */
    boolean isWritable();

    /** What has been written but not yet taken by the network. */
    long unsentBytes();

    /** Closes the connection, after a short chance for what has been written to get out. */
    void close();
}
