package org.evertile.server.internal.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufAllocatorMetricProvider;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.evertile.server.internal.engine.Engine;

/** The figures behind {@code /metrics}. Thread-safe. */
public final class Metrics {
    /** Close together around 50, the length of a tick. */
    private static final int[] TICK_BUCKETS_MILLIS = {
        1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 75, 100, 150, 250, 500, 1000, 2500
    };

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer ticks;

    public Metrics(Engine engine) {
        ticks = Timer.builder("evertile.tick")
                .description("From when a tick was due until every gateway had written it out")
                .serviceLevelObjectives(Arrays.stream(TICK_BUCKETS_MILLIS)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        gauge("evertile.players", "Players online", () -> engine.status().players());
        gauge(
                "evertile.chunks.loaded",
                "Chunks in memory",
                () -> engine.status().census().chunks());
        gauge(
                "evertile.chunk.bytes",
                "Memory held by chunks",
                () -> engine.status().census().chunkBytes());
        if (ByteBufAllocator.DEFAULT instanceof ByteBufAllocatorMetricProvider buffers) {
            gauge(
                    "evertile.network.buffer.bytes",
                    "Direct memory held for sockets",
                    () -> buffers.metric().usedDirectMemory());
        }
        new JvmMemoryMetrics().bindTo(registry);
    }

    public void recordTick(long nanos) {
        ticks.record(nanos, TimeUnit.NANOSECONDS);
    }

    public String asPrometheusText() {
        return registry.scrape();
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }
}
