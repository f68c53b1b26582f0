package org.evertile.server.internal.transport;

import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.evertile.server.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Which peers may speak for their clients, and whom their headers name. Thread-safe. */
final class Proxies {
    private static final String X_FORWARDED_FOR = "x-forwarded-for";
    private static final String FORWARDED = "forwarded";
    private static final String FOR = "for=";

    /** An address with a port, or in brackets. */
    private static final Pattern DRESSED = Pattern.compile("\\[([^]]*)](?::[^:]*)?|([^:]*):[^:]*");

    private final Settings.Proxy settings;
    private final Hints hints;

    Proxies(Settings.Proxy settings, Hints hints) {
        this.settings = settings;
        this.hints = hints;
    }

    boolean trusts(InetAddress peer) {
        return settings.trusted().stream().anyMatch(range -> range.contains(peer));
    }

    boolean mustSendHeader(InetAddress peer) {
        return settings.protocol() && trusts(peer);
    }

    static boolean isForwarded(HttpHeaders headers) {
        return headers.contains(X_FORWARDED_FOR) || headers.contains(FORWARDED);
    }

    /**
     * Returns null if the two kinds of header disagree. A proxy that sets one kind passes the other on as its client
     * wrote it, and nothing tells which is which.
     */
    @Nullable
    InetAddress clientOf(InetAddress peer, HttpHeaders headers) {
        if (!isForwarded(headers)) {
            return peer;
        }
        if (!trusts(peer)) {
            hints.give(Hints.Hint.UNTRUSTED_HEADERS, peer);
            return peer;
        }
        var named = new HashSet<InetAddress>();
        if (headers.contains(X_FORWARDED_FOR)) {
            named.add(nearestUntrusted(peer, hops(headers, X_FORWARDED_FOR)));
        }
        if (headers.contains(FORWARDED)) {
            named.add(nearestUntrusted(
                    peer, hops(headers, FORWARDED).stream().map(Proxies::forOf).toList()));
        }
        if (named.size() > 1) {
            hints.give(Hints.Hint.DISAGREEING_HEADERS, peer);
            return null;
        }
        return named.iterator().next();
    }

    /** Takes digits only. {@link InetAddress#getByName} would look a name up, on the event loop, at a client's wish. */
    static @Nullable InetAddress parse(String text) {
        Matcher dressed = DRESSED.matcher(text);
        String bare = dressed.matches() ? Objects.requireNonNullElse(dressed.group(1), dressed.group(2)) : text;
        return NetUtil.createInetAddressFromIpAddressString(bare.replaceFirst("%.*", ""));
    }

    /** Each hop is only as good as the word of the one after it. One that is no address leaves the client unknown. */
    private InetAddress nearestUntrusted(InetAddress peer, List<String> hopsFromNearest) {
        InetAddress client = peer;
        for (String hop : hopsFromNearest) {
            InetAddress earlier = trusts(client) ? parse(hop) : null;
            if (earlier == null) {
                break;
            }
            client = earlier;
        }
        return client;
    }

    private static List<String> hops(HttpHeaders headers, String name) {
        return splitFromEnd(String.join(",", headers.getAll(name)), ',');
    }

    private static String forOf(String element) {
        return splitFromEnd(element, ';').stream()
                .filter(pair -> pair.regionMatches(true, 0, FOR, 0, FOR.length()))
                .map(pair -> pair.substring(FOR.length()).replace("\"", ""))
                .findFirst()
                .orElse("");
    }

    /** From the end, so that a quote which a client left open cannot swallow what the proxy has appended. */
    private static List<String> splitFromEnd(String text, char separator) {
        var parts = new ArrayList<String>();
        boolean quoted = false;
        int end = text.length();
        for (int i = end - 1; i >= 0; i--) {
            if (text.charAt(i) == '"') {
                boolean escaped = quoted && i > 0 && text.charAt(i - 1) == '\\';
                quoted = escaped || !quoted;
            } else if (text.charAt(i) == separator && !quoted) {
                parts.add(text.substring(i + 1, end).strip());
                end = i;
            }
        }
        parts.add(text.substring(0, end).strip());
        return parts;
    }
}
