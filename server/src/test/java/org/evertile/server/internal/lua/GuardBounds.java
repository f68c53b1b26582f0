package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Prints the figures in docs/guard.md, which says how to run it. It is no test, and needs Linux. */
final class GuardBounds {
    private static final int MEMORY_BYTES = 32 << 20;
    private static final Duration HOOK = Duration.ofMillis(50);
    private static final Duration PLENTY = Duration.ofSeconds(10);
    private static final String BALLAST = "ballast = {} for i = 1, 200000 do ballast[i] = {i} end";

    private final Land land = new Scripted.Flatland();

    /** With a script as its argument, it prints only that one's peak. Freed memory would hide the next one's. */
    public static void main(String[] arguments) throws IOException {
        var bounds = new GuardBounds();
        if (arguments.length == 1) {
            System.out.print(bounds.peakMegabytes(arguments[0]));
            return;
        }
        bounds.printCosts();
        System.out.println("ms until stopped: in a new state, and in one that holds 17 MB");
        for (String mistake : Stream.of(Mistakes.spinning(), Mistakes.hoarding(), Mistakes.lengthening())
                .flatMap(List::stream)
                .toList()) {
            String script = Mistakes.script(mistake);
            System.out.printf(
                    "%.0f\t%.0f\t%s%n",
                    bounds.millisUntilStopped("", script), bounds.millisUntilStopped(BALLAST, script), mistake);
        }
        System.out.println("MB that the process grew by");
        for (String mistake : Stream.concat(Mistakes.hoarding().stream(), Mistakes.lengthening().stream())
                .toList()) {
            System.out.println(inANewProcess(Mistakes.script(mistake)) + "\t" + mistake);
        }
    }

    private static String inANewProcess(String script) throws IOException {
        String java = ProcessHandle.current().info().command().orElseThrow();
        String classPath = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-cp", classPath, GuardBounds.class.getName(), script)
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    private void printCosts() {
        System.out.printf("a new state: %.2f ms%n", millisEach(2000, () -> open().close()));
        try (Sandbox sandbox = open()) {
            for (String step :
                    List.of("", "t[i & 7] = t", "local _ = 'a' .. i", "local _ = i .. ',' .. i .. ',' .. i")) {
                String loop = "local t = {} for i = 1, 100000 do " + step + " end";
                System.out.printf("%.0f ns: %s%n", 10 * millisEach(10, () -> run(sandbox, loop, PLENTY)), loop);
            }
        }
    }

    private double millisUntilStopped(String before, String script) {
        try (Sandbox sandbox = open()) {
            run(sandbox, before, PLENTY);
            double start = millis();
            run(sandbox, script, HOOK);
            return millis() - start;
        }
    }

    private long peakMegabytes(String script) throws IOException {
        try (Sandbox sandbox = open()) {
            // This resets the peak.
            Files.writeString(Path.of("/proc/self/clear_refs"), "5");
            long before = peakMegabytes();
            run(sandbox, script, PLENTY);
            return peakMegabytes() - before;
        }
    }

    private static long peakMegabytes() throws IOException {
        String status = Files.readString(Path.of("/proc/self/status"));
        return Long.parseLong(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024;
    }

    private Sandbox open() {
        return new Sandbox(land, MEMORY_BYTES, line -> {});
    }

    private static void run(Sandbox sandbox, String source, Duration time) {
        Sandbox.Script script = sandbox.start("a.lua", source.getBytes(UTF_8), time);
        while (script.run() instanceof Outcome.Waiting) {
            // The land is there when it is asked for again.
        }
    }

    /** After as many rounds of warming up. */
    private static double millisEach(int rounds, Runnable action) {
        double start = 0;
        for (int round = -rounds; round < rounds; round++) {
            start = round == 0 ? millis() : start;
            action.run();
        }
        return (millis() - start) / rounds;
    }

    private static double millis() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
    }
}
