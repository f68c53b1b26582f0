package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.Test;

class MetricsTest extends Administered {
    private static final Pattern SERIES = Pattern.compile("\\b(?:evertile|jvm|process|system)_\\w+");
    private static final Pattern GROUPED = Pattern.compile("by \\((\\w+)\\) \\((?:rate\\()?(\\w+)");

    @Test
    void everySeriesAndLabelThatTheDashboardQueriesExists() throws IOException {
        List<String> expressions = parse(Files.readString(Path.of("../docker/monitoring/dashboard.json")))
                .findValuesAsText("expr");
        String queries = String.join("\n", expressions);
        List<MatchResult> series = SERIES.matcher(queries).results().toList();
        List<MatchResult> groupings = GROUPED.matcher(queries).results().toList();
        assertFalse(series.isEmpty() || groupings.isEmpty());
        System.gc(); // The collector's pauses have no series until there has been one.

        patiently().untilAsserted(() -> {
            String scraped = admin("GET", "/metrics", "").body();
            series.forEach(name -> assertHasLine(name.group() + "[ {]", scraped));
            groupings.forEach(by -> assertHasLine(by.group(2) + "\\{.*\\b" + by.group(1) + "=", scraped));
        });
    }

    @Test
    void playShowsInTheFigures() {
        Client ann = arrive("ann", 0, 0);
        build(ann, 1, 1);
        ann.connection.place(500, 500, 0);
        String refusal = hear(ann, ServerMessage.Refused.class).reason().name().toLowerCase(Locale.ROOT);
        ask("POST", "/api/kick", "{'player':'ann'}");

        for (String series : List.of(
                "evertile_tick_phase_seconds_sum{phase=\"mail\"}",
                "evertile_tick_phase_seconds_sum{phase=\"regions\"}",
                "evertile_tick_phase_seconds_sum{phase=\"roster\"}",
                "evertile_tick_phase_seconds_sum{phase=\"gateways\"}",
                "evertile_chunk_generation_seconds_count",
                "evertile_commit_seconds_count",
                "evertile_traffic_bytes_total{direction=\"in\"}",
                "evertile_traffic_bytes_total{direction=\"out\"}",
                "evertile_refusals_total{reason=\"" + refusal + "\"}",
                "evertile_disconnects_total{reason=\"kicked\"}")) {
            patiently().alias(series).until(() -> metric(series) > 0);
        }
    }

    @Test
    void prometheusIsToldWhichFormatItGets() {
        HttpResponse<String> response = send(request(node.adminAddress(), "/metrics?added=by-a-monitor"));

        assertEquals(
                List.of("text/plain; version=0.0.4; charset=utf-8"),
                response.headers().allValues("Content-Type"));
        assertTrue(response.body().startsWith("# HELP ") && response.body().endsWith("\n"));
    }

    private static void assertHasLine(String start, String scraped) {
        assertTrue(Pattern.compile("(?m)^" + start).matcher(scraped).find(), start);
    }
}
