package org.evertile.server.internal.gateway;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.ToGateway;

/** One stretch of a session's life, with its own idea of which messages are in order. */
interface Phase {
    void receive(ClientMessage message);

    void receive(ToGateway.ToSession message);

    void mend(Lost lost);

    default void mend(NodeGone gone) {}

    /** Called about once a second. */
    default void keepTime() {}

    /** The client is gone. The phase must see to it that the session is forgotten, now or later. */
    void disconnected();
}
