package org.evertile.server.internal.transport;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the operator of a setting that may be missing. Anyone can provoke a hint, so each comes once. Thread-safe. */
final class Hints {
    private static final Logger LOG = LoggerFactory.getLogger(Hints.class);

    enum Hint {
        UNTRUSTED_HEADERS("Ignoring the forwarded headers of {}. If that is your proxy, add it to proxy.trusted."),
        DISAGREEING_HEADERS("Refused a client of the proxy {}, as X-Forwarded-For and Forwarded name different clients."
                + " Have the proxy remove the header that it does not set."),
        UNEXPECTED_PROXY_HEADER("Refused a PROXY header from {}."
                + " If that is your proxy, add it to proxy.trusted and set proxy.protocol."),
        MISSING_PROXY_HEADER(
                "Refused {}, which sent no valid PROXY header. Have it send one, or unset proxy.protocol."),
        FOREIGN_ORIGIN("Refused a WebSocket from {}, as its page is from another host."
                + " If the page is yours, have your proxy pass the Host header on, or add the page to server.origins.");

        private final String text;

        Hint(String text) {
            this.text = text;
        }
    }

    private final Set<Hint> given = ConcurrentHashMap.newKeySet();

    void give(Hint hint, InetAddress about) {
        if (given.add(hint)) {
            LOG.info(hint.text + " This is logged only once.", NetUtil.toAddressString(about));
        }
    }
}
