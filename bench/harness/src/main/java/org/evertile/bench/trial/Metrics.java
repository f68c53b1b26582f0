package org.evertile.bench.trial;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.evertile.bench.figure.Histogram;
import org.evertile.bench.rig.BenchException;

/** One page of Prometheus text. */
public record Metrics(String text) {
    private static final int PATIENCE_MILLIS = 30_000;

    public static Metrics fetch(int port, String token) throws IOException {
        URLConnection http =
                URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openConnection(Proxy.NO_PROXY);
        http.setRequestProperty("Authorization", "Bearer " + token);
        http.setConnectTimeout(PATIENCE_MILLIS);
        http.setReadTimeout(PATIENCE_MILLIS);
        try (InputStream body = http.getInputStream()) {
            return new Metrics(new String(body.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    /** Over every series of that name. */
    public double sum(String name) {
        return sumOf(name, "(?:\\{.*})?");
    }

    /** Over the series of that name in which a label has this value. */
    public double sum(String name, String labelValue) {
        return sumOf(name, "\\{.*=\"" + labelValue + "\".*}");
    }

    private double sumOf(String name, String labelsRegex) {
        List<MatchResult> series = matches("^" + name + labelsRegex + " (\\S+)$");
        if (series.isEmpty()) {
            throw new BenchException("The server's /metrics has no " + name + ", which the harness needs.");
        }
        return series.stream()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .sum();
    }

    /** On JDK 25, the JVM does not count the memory that Netty takes for itself. Where it does, this counts it twice. */
    public double directBytes() {
        return sum("jvm_buffer_memory_used_bytes") + sum("evertile_network_buffer_bytes");
    }

    Histogram histogram(String name) {
        var buckets = new TreeMap<Double, Long>();
        for (MatchResult bucket : matches("^" + name + "_bucket\\{.*\\ble=\"([^\"]+)\".*} (\\S+)$")) {
            double bound = Double.parseDouble(bucket.group(1).replace("Inf", "Infinity"));
            buckets.merge(bound, (long) Double.parseDouble(bucket.group(2)), Long::sum);
        }
        return new Histogram(buckets);
    }

    private List<MatchResult> matches(String regex) {
        return Pattern.compile(regex, Pattern.MULTILINE).matcher(text).results().toList();
    }
}
