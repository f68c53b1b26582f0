package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The {@code bots} command in its {@code build} scene, on some of the nodes, until it is told to finish. */
final class Bots implements AutoCloseable {
    static final int PER_NODE = 30;

    private final Command command;
    private final Path report;

    Bots(Path scratch, Fleet fleet, List<Integer> hosts) throws IOException {
        report = Files.createTempFile(scratch, "report", ".json");
        var arguments = new ArrayList<>(List.of(
                "bots",
                "--scene=build",
                "--count=" + PER_NODE * hosts.size(),
                "--seconds=3600",
                "--patience=" + Patience.LIMIT.toSeconds() / 2,
                "--threads=1",
                "--json=" + report));
        hosts.forEach(host -> arguments.add("--url=" + fleet.node(host).address()));
        command = new Command(scratch, Command.Launch.PLAIN, arguments);
    }

    void awaitPlay() {
        patiently("the bots play")
                .failFast(() -> assertTrue(command.process.isAlive(), command::output))
                .until(() -> command.output().contains("Measuring starts"));
    }

    /** Fails unless all stayed, saw the right world and had every input answered. Returns the longest wait for one. */
    Duration finish() throws IOException {
        command.signal("TERM");
        command.awaitExit();
        JsonNode figures = new ObjectMapper().readTree(report.toFile());
        for (String fault : List.of("failed", "dropped", "mismatches", "edits_unanswered", "inputs_unconfirmed")) {
            assertEquals(0, figures.path(fault).asInt(-1), () -> "The bots' " + fault + ":\n" + command.output());
        }
        assertTrue(
                figures.get("audited").asInt() > 0
                        && figures.get("edits_acknowledged").asInt() > 0,
                command::output);
        return Duration.ofMillis(Math.max(
                figures.at("/edit_latency_ms/max").asLong(),
                figures.at("/input_latency_ms/max").asLong()));
    }

    @Override
    public void close() {
        command.close();
    }
}
