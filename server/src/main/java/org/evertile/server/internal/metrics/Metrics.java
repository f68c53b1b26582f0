package org.evertile.server.internal.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufAllocatorMetricProvider;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;

/** The figures behind {@code /metrics}. Thread-safe. */
public final class Metrics implements Meters, AutoCloseable {
    /** Prometheus chooses its parser by this. */
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** Close together around 50, the length of a tick. */
    private static final int[] BUCKETS_MILLIS = {
        1, 2, 3, 5, 7, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 75, 100, 150, 250, 500, 1000, 2500
    };

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Timer ticks =
            histogram("evertile.tick", "From when a tick was due until every gateway had written it out");
    private final Timer generation = histogram("evertile.chunk.generation", "Generating one chunk");
    private final Timer commits = histogram("evertile.commit", "One commit, with its sync");
    private final Counter bytesIn =
            counter("evertile.traffic.bytes", "Bytes of the game's messages", "direction", "in");
    private final Counter bytesOut =
            counter("evertile.traffic.bytes", "Bytes of the game's messages", "direction", "out");
    private final Counter collected =
            counter("evertile.entities.collected", "Entities that their owner forgot, and the collector took");
    private final Map<Phase, Timer> phases = forEach(
            Phase.class,
            phase -> Timer.builder("evertile.tick.phase")
                    .description("The parts of a tick")
                    .tag("phase", phase)
                    .register(registry));
    private final Map<Refusal, Counter> refusals = forEach(
            Refusal.class,
            reason -> counter("evertile.refusals", "Edits and teleports that were refused", "reason", reason));
    private final Map<GoodbyeReason, Counter> disconnects = forEach(
            GoodbyeReason.class,
            reason -> counter("evertile.disconnects", "Connections that the server ended", "reason", reason));

    public Metrics() {
        if (ByteBufAllocator.DEFAULT instanceof ByteBufAllocatorMetricProvider buffers) {
            gauge(
                    "evertile.network.buffer.bytes",
                    "Direct memory held for sockets",
                    () -> buffers.metric().usedDirectMemory());
        }
        Stream.of(
                        new JvmMemoryMetrics(),
                        collections,
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    /** {@code value} is asked on the thread that scrapes. */
    public void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder(name, value).description(description).register(registry);
    }

    /** Two counters that are kept elsewhere, and asked on the thread that scrapes. */
    public void traffic(String name, String description, LongSupplier in, LongSupplier out) {
        Map.of("in", in, "out", out)
                // Micrometer holds the counted object weakly, so it is the function that must hold the supplier.
                .forEach(
                        (direction, bytes) -> FunctionCounter.builder(name, this, metrics -> (double) bytes.getAsLong())
                                .description(description)
                                .tag("direction", direction)
                                .register(registry));
    }

    public void tickTook(long nanos) {
        ticks.record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void phaseTook(Phase phase, long nanos) {
        Objects.requireNonNull(phases.get(phase)).record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void generationTook(long nanos) {
        generation.record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void commitTook(long nanos) {
        commits.record(nanos, TimeUnit.NANOSECONDS);
    }

    @Override
    public void sent(int bytes) {
        bytesOut.increment(bytes);
    }

    @Override
    public void received(int bytes) {
        bytesIn.increment(bytes);
    }

    @Override
    public void refused(Refusal reason) {
        Objects.requireNonNull(refusals.get(reason)).increment();
    }

    @Override
    public void dismissed(GoodbyeReason reason) {
        Objects.requireNonNull(disconnects.get(reason)).increment();
    }

    @Override
    public void collected() {
        collected.increment();
    }

    public String asPrometheusText() {
        return registry.scrape();
    }

    @Override
    public void close() {
        collections.close();
    }

    private Timer histogram(String name, String description) {
        Duration[] buckets =
                Arrays.stream(BUCKETS_MILLIS).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
        return Timer.builder(name)
                .description(description)
                .serviceLevelObjectives(buckets)
                .register(registry);
    }

    private Counter counter(String name, String description, String... tags) {
        return Counter.builder(name).description(description).tags(tags).register(registry);
    }

    /** Every label exists from the start, so that a chart shows 0 rather than nothing. */
    private static <E extends Enum<E>, M> Map<E, M> forEach(Class<E> labels, Function<String, M> meter) {
        var meters = new EnumMap<E, M>(labels);
        EnumSet.allOf(labels)
                .forEach(label -> meters.put(label, meter.apply(label.name().toLowerCase(Locale.ROOT))));
        return meters;
    }
}
