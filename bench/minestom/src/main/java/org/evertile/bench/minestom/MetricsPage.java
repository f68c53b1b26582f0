package org.evertile.bench.minestom;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntSupplier;

/** Serves the player count and the tick times as Prometheus text, so that both servers are read in the same way. */
final class MetricsPage {
    private final NavigableMap<Long, Long> ticksByMillis = new TreeMap<>();
    private final IntSupplier players;

    MetricsPage(IntSupplier players) {
        this.players = players;
    }

    synchronized void recordTick(double millis) {
        ticksByMillis.merge((long) Math.ceil(millis), 1L, Long::sum);
    }

    /** Returns the port. */
    int serve() throws IOException {
        HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral(FlatServer.HOST), 0), 0);
        http.createContext("/metrics", exchange -> {
            try (exchange) {
                byte[] body = text().getBytes(StandardCharsets.UTF_8);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        http.start();
        return http.getAddress().getPort();
    }

    private synchronized String text() {
        var text = new StringBuilder("minestom_players " + players.getAsInt() + "\n");
        long ticks = 0;
        for (var bucket : ticksByMillis.entrySet()) {
            ticks += bucket.getValue();
            text.append("minestom_tick_seconds_bucket{le=\"" + bucket.getKey() / 1000.0 + "\"} " + ticks + "\n");
        }
        return text.toString();
    }
}
