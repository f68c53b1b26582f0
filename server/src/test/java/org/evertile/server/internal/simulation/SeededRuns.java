package org.evertile.server.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.evertile.world.internal.store.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.slf4j.LoggerFactory;

/** Runs the seeds that {@code -Dsimulation.seeds} names, as {@code 17} or {@code 1-10000}. See docs/testing.md. */
abstract class SeededRuns {
    private static final String REPLAY = "mvn -q -Dweb.skip -pl server -am test -Dtest=%s -Dsimulation.seeds=%d";

    private static final int LEAST_OF_EVERY_EVENT = 4;
    private static final int FAILURES_SHOWN = 10;

    private final Server.Setup setup = Server.Setup.load();
    private final Event.Among among;
    private final int usualSeeds;
    private final long[] seeds;
    private final Logger log = (Logger) LoggerFactory.getLogger("org.evertile");
    private final Level usualLevel = log.getLevel();

    @TempDir(factory = InMemory.class)
    Path folder;

    /** With fewer than the usual seeds, a rare event may fairly be missing. */
    SeededRuns(Event.Among among, int usualSeeds) {
        this.among = among;
        this.usualSeeds = usualSeeds;
        seeds = parse(System.getProperty("simulation.seeds", "1-" + usualSeeds));
    }

    /** {@code world} is the folder of a world that has never been played in. */
    abstract Simulation begin(Server.Setup setup, Path world, Fate fate);

    /** The server would report each of the thousands of faults. */
    @BeforeEach
    void silenceTheLog() {
        log.setLevel(Level.OFF);
    }

    /** Copying an empty world is several times quicker than making one. */
    @BeforeEach
    void makeAnEmptyWorld() {
        Stores.open(folder.resolve("empty").toString()).close();
    }

    @AfterEach
    void restoreTheLog() {
        log.setLevel(usualLevel);
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS) // A run bounds its own waits, in ticks.
    void everyInvariantHoldsWhateverTheSeed() throws IOException {
        var events = new EnumMap<Event, Long>(Event.class);
        var failures = new ArrayList<AssertionError>();
        for (long seed : seeds) {
            try {
                run(seed).events().forEach((event, count) -> events.merge(event, count, Long::sum));
            } catch (AssertionError failure) {
                failures.add(failure);
            }
        }

        if (!failures.isEmpty()) {
            fail(summary(failures), failures.get(0));
        }
        System.out.println(seeds.length + " seeds held, through " + events);
        if (seeds.length >= usualSeeds) {
            for (Event event : Event.values()) {
                assertTrue(
                        !event.belongs(among) || events.getOrDefault(event, 0L) >= LEAST_OF_EVERY_EVENT,
                        event + " hardly ever happens");
            }
        }
    }

    @Test
    void aSeedSendsTheSameBytesEveryTimeAndNoOtherSeedDoes() throws IOException {
        var digests = new HashSet<Long>();
        for (long seed : Arrays.stream(seeds).limit(5).toArray()) {
            long digest = run(seed).digest();

            assertEquals(digest, run(seed).digest(), "seed " + seed);
            assertTrue(digests.add(digest), "seed " + seed);
        }
    }

    private Fate run(long seed) throws IOException {
        var fate = new Fate(seed);
        Path world = Files.createDirectories(folder.resolve("world"));
        Files.copy(folder.resolve("empty/world.db"), world.resolve("world.db"));
        try (var simulation = begin(setup, world, fate)) {
            simulation.run();
            return fate;
        } catch (AssertionError | RuntimeException e) {
            String cause = e instanceof AssertionError ? e.getMessage() : e.toString();
            throw new AssertionError(
                    "%s%n  at tick %d of seed %d. To replay it: %s"
                            .formatted(
                                    cause,
                                    fate.now,
                                    seed,
                                    REPLAY.formatted(getClass().getSimpleName(), seed)),
                    e);
        } finally {
            try (Stream<Path> files = Files.list(world)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private String summary(List<AssertionError> failures) {
        Map<String, Long> byKind = failures.stream()
                .map(failure -> failure.getMessage().split("[:\\n]", 2)[0])
                .collect(Collectors.groupingBy(kind -> kind, TreeMap::new, Collectors.counting()));
        String first = failures.stream()
                .limit(FAILURES_SHOWN)
                .map(AssertionError::getMessage)
                .collect(Collectors.joining("\n"));
        return "%d of %d seeds failed: %s%n%s".formatted(failures.size(), seeds.length, byKind, first);
    }

    private static long[] parse(String range) {
        Matcher ends = Pattern.compile("(\\d{1,18})(?:-(\\d{1,18}))?").matcher(range);
        String advice = "simulation.seeds is \"" + range + "\". Give one seed, as 17, or a rising range, as 1-10000.";
        assertTrue(ends.matches(), advice);
        long first = Long.parseLong(ends.group(1));
        long last = ends.group(2) == null ? first : Long.parseLong(ends.group(2));
        assertTrue(first <= last, advice);
        return LongStream.rangeClosed(first, last).toArray();
    }

    /** A sync to a real disk would take most of a run's time, and a simulated crash does not need it. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "evertile")
                    : Files.createTempDirectory("evertile");
        }
    }
}
