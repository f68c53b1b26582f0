package org.evertile.bench.rig;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts JVMs on the two cores, all from the JDK that runs the harness, and ends them when it is closed. */
public final class Rig implements AutoCloseable {
    public enum Place {
        SERVER_CORE,
        BOTS_CORE,
        BOTH_CORES
    }

    /** For both servers. The heap is touched beforehand, so that no window pays for its page faults. */
    public static final List<String> SERVER_FLAGS = List.of(
            "-Xms1g", "-Xmx4g", "-XX:+AlwaysPreTouch", "-XX:+UseTransparentHugePages", "-XX:MaxTenuringThreshold=1");

    private static final List<String> BOTS_FLAGS = List.of("-Xms512m", "-Xmx2g", "-XX:+AlwaysPreTouch");

    private final Path jars;
    private final int serverCore;
    private final int botsCore;
    private final List<Child> children = new ArrayList<>();
    private boolean closed;

    public Rig(Path jars, int serverCore, int botsCore) {
        this.jars = jars;
        this.serverCore = serverCore;
        this.botsCore = botsCore;
    }

    public String classPath(String... jarNames) {
        return Stream.of(jarNames)
                .map(name -> jars.resolve(name).toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    public Child java(Place place, List<String> arguments, Map<String, String> environment, Path log)
            throws IOException {
        var command = new ArrayList<>(List.of(tool("java")));
        command.addAll(flagsOf(place));
        command.addAll(arguments);
        return start(place, command, environment, log);
    }

    public Child program(Place place, List<String> command, Path log) throws IOException {
        return start(place, command, Map.of(), log);
    }

    /** Runs on the bots' core, to leave the server's alone. */
    public Child jcmd(Child jvm, String command, Path log) throws IOException {
        return start(Place.BOTS_CORE, List.of(tool("jcmd"), Long.toString(jvm.pid()), command), Map.of(), log);
    }

    /** Since the machine started. Unlike a process's CPU time, this misses nothing that the kernel does on the core. */
    public double botsCoreIdleSeconds() throws IOException {
        for (String line : Files.readAllLines(Path.of("/proc/stat"))) {
            String[] fields = line.split(" +", -1);
            if (fields[0].equals("cpu" + botsCore)) {
                // Idle, and idle with the disk busy, in hundredths of a second.
                return (Long.parseLong(fields[4]) + Long.parseLong(fields[5])) / 100.0;
            }
        }
        throw new BenchException("This machine has no core " + botsCore + ". Choose two that it has with --cores.");
    }

    @Override
    public synchronized void close() {
        closed = true;
        children.forEach(Child::close);
    }

    private synchronized Child start(Place place, List<String> command, Map<String, String> environment, Path log)
            throws IOException {
        if (closed) {
            throw new BenchException("Interrupted.");
        }
        var builder = new ProcessBuilder("taskset", "--cpu-list", coresOf(place));
        builder.command().addAll(command);
        // The user's own settings have no part in a benchmark.
        builder.environment().keySet().removeIf(name -> name.startsWith("EVERTILE_"));
        builder.environment().putAll(environment);
        var child = new Child(
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
        children.add(child);
        return child;
    }

    private static List<String> flagsOf(Place place) {
        return switch (place) {
            case SERVER_CORE -> SERVER_FLAGS;
            case BOTS_CORE -> BOTS_FLAGS;
            case BOTH_CORES -> List.of();
        };
    }

    private String coresOf(Place place) {
        return switch (place) {
            case SERVER_CORE -> Integer.toString(serverCore);
            case BOTS_CORE -> Integer.toString(botsCore);
            case BOTH_CORES -> serverCore + "," + botsCore;
        };
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
