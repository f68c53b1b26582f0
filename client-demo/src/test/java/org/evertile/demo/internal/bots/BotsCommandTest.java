package org.evertile.demo.internal.bots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.evertile.demo.internal.bots.Puppet.Fault;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Dig;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ClientMessage.Place;
import org.evertile.protocol.testing.ScriptedServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class BotsCommandTest {
    private final List<ClientMessage> heard = new CopyOnWriteArrayList<>();
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Map<String, String> environment = new HashMap<>();
    private volatile Fault fault = Fault.NONE;
    private final ScriptedServer server = new ScriptedServer(peer -> new Puppet(peer, fault).andThen(heard::add));

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        server.close();
    }

    @Test
    void botsShareTwoUrlsAndOneInFiftyOnEachAuditsItsView() throws IOException {
        long before = System.currentTimeMillis();

        JsonNode report =
                run(0, "--url", server.url("tcp"), "--count=101", "--threads=2", "--scene=jitter", "--seconds=0.5");

        assertCounts(report, Map.of("joined", 101, "failed", 0, "dropped", 0, "mismatches", 0, "audited", 3));
        assertCounts(report, Map.of("inputs_confirmed", 101 * 10, "inputs_unconfirmed", 0, "late_chunks", 0));
        assertTrue(report.at("/input_latency_ms/p50").asDouble() > 0);
        assertTrue(report.get("bytes_per_bot_second").asDouble() > 0);
        assertTrue(report.get("window_start_epoch_ms").asLong() >= before);
        assertTrue(report.get("window_end_epoch_ms").asLong() <= System.currentTimeMillis());
        assertEquals(
                101,
                heard(Join.class)
                        .filter(join -> join.operator() == null)
                        .map(Join::name)
                        .distinct()
                        .count());
        assertTrue(out.toString().matches("(?s).*Measuring starts.*Measuring ends.*101 joined.*"), out::toString);
    }

    @Test
    void aBuilderWithTheTokenWarnsThenDigsWhatItPlaced() throws IOException {
        environment.put("EVERTILE_ADMIN_TOKEN", "secret");

        JsonNode report = run(0, "--count=1", "--scene=build", "--seconds=1.5");

        assertCounts(report, Map.of("edits_acknowledged", 3, "edits_refused", 0, "edits_unanswered", 0));
        Place placed = heard(Place.class).findFirst().orElseThrow();
        Dig dug = heard(Dig.class).findFirst().orElseThrow();
        assertEquals(new Dig(dug.seq(), placed.x(), placed.y(), 1), dug);
        assertTrue(heard(Join.class)
                .allMatch(join ->
                        join.operator().ghost() && join.operator().adminToken().equals("secret")));
        assertTrue(out.toString().matches("(?s).*really changes the world.*Measuring starts.*"), out::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "secret"})
    void buildersLeaveClaimedLandAloneWithOrWithoutTheToken(String token) throws IOException {
        environment.put("EVERTILE_ADMIN_TOKEN", token);
        fault = Fault.ALL_CLAIMED;

        assertCounts(run(0, "--scene=build", "--seconds=0.5"), Map.of("joined", 3, "mismatches", 0));
        assertEquals(0, heard(Place.class).count() + heard(Dig.class).count());
    }

    @Test
    void guestsPastTheLimitOnOneAddressAreToldToSetTheToken() throws IOException {
        fault = Fault.LIMITS_ADDRESS;

        assertCounts(run(1), Map.of("joined", 1, "failed", 2));
        assertTrue(err.toString().contains("from your address. Set EVERTILE_ADMIN_TOKEN to"), err::toString);
    }

    @Test
    void aSecondRunTakesNoNameFromTheFirst() throws IOException {
        run(0);
        run(0);

        assertEquals(6, heard(Join.class).map(Join::name).distinct().count());
    }

    @Test
    void refusedEditsAreCounted() throws IOException {
        fault = Fault.REFUSES_EDITS;

        assertCounts(run(0, "--scene=build", "--seconds=0.5"), Map.of("edits_acknowledged", 0, "edits_refused", 3));
    }

    @Test
    void whatIsNeverAnsweredStaysInTheReport() throws IOException {
        fault = Fault.IGNORES_INPUTS;

        JsonNode report = run(0, "--scene=build", "--seconds=1", "--patience=1");

        assertCounts(report, Map.of("inputs_confirmed", 0, "inputs_unconfirmed", 3, "edits_unanswered", 6));
        assertTrue(report.at("/input_latency_ms/p50").asDouble() >= 1000);
    }

    @Test
    void standingInAChunkThatHasNotArrivedCountsOnce() throws IOException {
        fault = Fault.LATE_CHUNK;

        assertCounts(run(0, "--scene=explore"), Map.of("late_chunks", 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL       | failed     | 2 | The server is full. (2 times)
            DROPS      | dropped    | 3 | Dropped: Back soon. (3 times)
            WRONG_TILE | mismatches | 1 | Mismatch: chunk 15,-16 has tile 1 at place 0 of layer 0, but the server has 2
            NO_AUDIT   | mismatches | 1 | Mismatch: the server did not finish the audit
            """)
    void aServersFaultFailsTheRunAndIsNamed(Fault chosen, String key, int count, String text) throws IOException {
        fault = chosen;

        assertCounts(run(1, "--patience=1"), Map.of(key, count));
        assertTrue(err.toString().contains(text), err::toString);
    }

    @Test
    void aServerThatIsNotThereIsOneError() throws IOException {
        server.close();

        assertCounts(run(1), Map.of("joined", 0, "failed", 3));
        assertEquals(1, err.toString().lines().count());
        assertTrue(err.toString().contains("Nothing answers there. Start the server"), err::toString);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--count=0",
                "--scene=party",
                "--seconds=-1",
                "--warmup=NaN",
                "--url=localhost",
                "--threads=0",
                "--join-rate=0",
                "--json=no/such/folder.json"
            })
    void aBadArgumentIsNamedBeforeAnyBotJoins(String argument) {
        assertEquals(2, execute(argument));
        assertTrue(err.toString().startsWith(argument.substring(0, argument.indexOf('='))), err::toString);
        assertEquals(List.of(), heard);
    }

    private JsonNode run(int expectedStatus, String... arguments) throws IOException {
        assertEquals(expectedStatus, execute(arguments), err::toString);
        return new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    }

    private int execute(String... arguments) {
        var defaults = Stream.of(
                "--url=" + server.url("ws"), "--count=3", "--seconds=0.2", "--json=" + folder.resolve("report.json"));
        return new CommandLine(new BotsCommand(environment, false))
                .setOverwrittenOptionsAllowed(true)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(defaults, Stream.of(arguments)).toArray(String[]::new));
    }

    private <M> Stream<M> heard(Class<M> type) {
        return heard.stream().filter(type::isInstance).map(type::cast);
    }

    private static void assertCounts(JsonNode report, Map<String, Integer> expected) {
        expected.forEach(
                (key, count) -> assertEquals(count, report.required(key).asInt(), key + " in " + report));
    }
}
