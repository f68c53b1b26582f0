package org.evertile.protocol.client;

import org.evertile.protocol.message.ServerMessage;

/** Hears from one connection, in order, on one of its connector's threads. It must not block. */
@FunctionalInterface
public interface Listener {
    /** An exception from here ends the connection, and becomes the reason. */
    void onMessage(Connection connection, ServerMessage message);

    /** Called once when a connection that had joined ends, whichever side ended it. */
    default void onClose(String reason) {}

    /** Asked while connecting. Unwanted messages are skipped without being decoded, which costs next to nothing. */
    default boolean wants(Class<? extends ServerMessage> type) {
        return true;
    }
}
