package org.evertile.protocol.client;

import java.net.URI;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens: {@code ws://HOST:PORT/play} or {@code tcp://HOST:PORT}, or with TLS {@code wss://HOST/play} or
 * {@code tls://HOST:PORT}.
 */
public final class ServerAddress {
    private final URI uri;

    private ServerAddress(URI uri) {
        this.uri = uri;
    }

    /** Refuses anything else with an {@link IllegalArgumentException} whose message is fit to show to a user. */
    public static ServerAddress parse(String url) {
        try {
            var address = new ServerAddress(new URI(url));
            if (address.uri.getHost() != null
                    && address.hasKnownScheme()
                    && address.port() > 0
                    && address.port() <= 0xFFFF) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(advice(url), e);
        }
        throw new IllegalArgumentException(advice(url));
    }

    URI uri() {
        return uri;
    }

    String host() {
        // A URL has brackets around an IPv6 address; a socket and a certificate have none.
        return uri.getHost().replaceAll("[\\[\\]]", "");
    }

    int port() {
        if (uri.getPort() >= 0 || !isWebSocket()) {
            return uri.getPort();
        }
        return isSecure() ? 443 : 80;
    }

    boolean isWebSocket() {
        return "wss".equals(uri.getScheme()) || "ws".equals(uri.getScheme());
    }

    boolean isSecure() {
        return "wss".equals(uri.getScheme()) || "tls".equals(uri.getScheme());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ServerAddress that && uri.equals(that.uri);
    }

    @Override
    public int hashCode() {
        return uri.hashCode();
    }

    @Override
    public String toString() {
        return uri.toString();
    }

    private boolean hasKnownScheme() {
        return isWebSocket() || isSecure() || "tcp".equals(uri.getScheme());
    }

    private static String advice(String url) {
        return "\"" + url
                + "\" is not a server's address. Write ws://HOST:PORT/play, wss://HOST/play, tcp://HOST:PORT"
                + " or tls://HOST:PORT.";
    }
}
