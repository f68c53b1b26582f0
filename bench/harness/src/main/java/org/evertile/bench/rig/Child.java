package org.evertile.bench.rig;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that the harness started, with all its output in one file. */
public final class Child implements AutoCloseable {
    private static final Duration START_PATIENCE = Duration.ofMinutes(3);
    private static final int POLL_MILLIS = 50;

    /** Enough for a server to save, and for a profiler to write its recording. */
    private static final int STOP_SECONDS = 10;

    private final Process process;
    private final Path log;

    Child(Process process, Path log) {
        this.process = process;
        this.log = log;
    }

    long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** User and system time of all its threads, which the JDK reads from {@code /proc}. */
    public double cpuSeconds() {
        return process.info()
                        .totalCpuDuration()
                        .orElseThrow(() -> failure("ended early"))
                        .toNanos()
                / 1e9;
    }

    public long residentBytes() throws IOException {
        Matcher kilobytes = Pattern.compile("VmRSS:\\s+(\\d+)").matcher(Files.readString(proc("status")));
        if (!kilobytes.find()) {
            throw failure("ended early");
        }
        return 1024 * Long.parseLong(kilobytes.group(1));
    }

    /** Sockets among them. */
    public long openFiles() throws IOException {
        try (Stream<Path> descriptors = Files.list(proc("fd"))) {
            return descriptors.count();
        }
    }

    /** Returns the first group of the first match. */
    public String awaitOutput(String regex) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START_PATIENCE.toNanos();
        while (isAlive() && deadline - System.nanoTime() > 0) {
            Matcher match = Pattern.compile(regex).matcher(output());
            if (match.find()) {
                return match.group(1);
            }
            Thread.sleep(POLL_MILLIS);
        }
        throw failure("did not start");
    }

    /** Returns its exit status. */
    public int awaitExit(Duration limit) throws InterruptedException {
        if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
            throw failure("was still running after " + limit.toSeconds() + " seconds");
        }
        return process.exitValue();
    }

    /** Returns its output. */
    public String awaitSuccess(Duration limit) throws IOException, InterruptedException {
        if (awaitExit(limit) != 0) {
            throw failure("failed");
        }
        return output();
    }

    public BenchException failure(String what) {
        return new BenchException("A process " + what + ". See " + log + ".");
    }

    /** Also ends what the process has started itself, as JMH does. */
    @Override
    public void close() {
        if (!isAlive()) {
            return;
        }
        var descendants = process.descendants().toList();
        process.destroy();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit()
                .completeOnTimeout(process, STOP_SECONDS, TimeUnit.SECONDS)
                .join();
        process.destroyForcibly().onExit().join();
    }

    private Path proc(String name) {
        return Path.of("/proc", Long.toString(pid()), name);
    }

    private String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }
}
