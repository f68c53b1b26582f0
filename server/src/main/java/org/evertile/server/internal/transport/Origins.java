package org.evertile.server.internal.transport;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Which pages may play here. Without this, any site could make its visitors' browsers join from their addresses. */
final class Origins {
    private final Set<String> listed;

    Origins(List<String> listed) {
        this.listed = listed.stream().map(Origins::tidy).collect(Collectors.toUnmodifiableSet());
    }

    /** A client that names no origin is not a browser, and could as well name any. */
    boolean allow(HttpHeaders request) {
        String given = request.get(HttpHeaderNames.ORIGIN);
        if (given == null || listed.contains("*")) {
            return true;
        }
        // Either scheme will do, since a proxy may have taken TLS off.
        String origin = tidy(given);
        String host = request.get(HttpHeaderNames.HOST, "");
        return listed.contains(origin)
                || origin.equals(tidy("https://" + host))
                || origin.equals(tidy("http://" + host));
    }

    private static String tidy(String origin) {
        return origin.toLowerCase(Locale.ROOT).replaceFirst("^(?:(http://.*):80|(https://.*):443)$", "$1$2");
    }
}
