package org.evertile.server.internal.fault;

import static java.util.stream.Collectors.toMap;
import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.server.internal.fault.Roofer.Answer;
import org.evertile.server.internal.fault.Roofer.Receipt;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.world.coordinates.Position;

/** One fault in a cluster where bots and roofers are at work, and the checks that follow it. */
final class Round implements AutoCloseable {
    private static final Duration RESUMES_WITHIN = Duration.ofSeconds(30);

    private final Fleet fleet;
    private final Roofers roofers;
    private final int victim;
    private final Bots survivingBots;
    private final Bots doomedBots;
    private List<Integer> living;
    private Duration resumed;

    /** Returns at once, while the bots start. */
    Round(Path scratch, Fleet fleet, Roofers roofers, int victim) throws IOException {
        this.fleet = fleet;
        this.roofers = roofers;
        this.victim = victim;
        living = fleet.all();
        survivingBots = new Bots(scratch, fleet, fleet.allBut(victim));
        doomedBots = new Bots(scratch, fleet, List.of(victim));
        roofers.all().forEach(Roofer::work);
    }

    void awaitPlay() {
        survivingBots.awaitPlay();
        doomedBots.awaitPlay();
        Roofers.awaitPlay(roofers.all());
        awaitSpread();
    }

    void suffer(Fault fault) throws IOException {
        List<Roofer> doomed = roofers.on(victim);
        Map<String, Position> stood = fault == Fault.STOP ? halt(doomed) : Map.of();
        long before = System.nanoTime();
        fault.strike(fleet, victim);
        long after = System.nanoTime();
        living = fleet.allBut(victim);
        if (fault == Fault.STOP) {
            // As a browser would, without waiting for the node to end.
            doomed.forEach(roofer -> assertEquals(
                    GoodbyeReason.STOPPING, roofer.view.hear(Goodbye.class).reason()));
            assertEquals(stood, roofers.takeRefugeFrom(victim));
        }
        awaitPlayWithoutVictim();
        resumed = Duration.ofNanos(System.nanoTime() - before);
        if (fault != Fault.STOP) {
            roofers.takeRefugeFrom(victim);
        }
        fault.awaitEnd(fleet, victim);
        patiently("the victim's players are dropped")
                .until(() ->
                        doomed.stream().allMatch(roofer -> roofer.view.end().isPresent()));
        assertFalse(
                fault.silencesAtOnce() && doomed.stream().anyMatch(roofer -> roofer.hasBuiltSince(after)),
                "The victim acknowledged an edit that was sent after the fault.");
        doomedBots.close();
        checkThatNobodyIsDoubled();
    }

    void replaceVictim() throws IOException {
        fleet.start(List.of(victim));
        living = fleet.all();
        roofers.bringTo(victim);
        awaitSpread();
        checkThatNobodyIsDoubled();
    }

    /** Brings all to rest, checks the world, and returns a summary. */
    String finish() throws IOException {
        Duration longestWait = survivingBots.finish();
        roofers.all().forEach(Roofer::rest);
        Roofers.awaitEach(
                roofers.all(), "rests", roofer -> roofer.hasStopped() && !roofer.waitsForAnEditOf(sent -> true));
        awaitCounts(roofers.all().size());
        List<String> names =
                roofers.all().stream().map(roofer -> roofer.view.name).sorted().toList();
        for (Roofer roofer : roofers.all()) {
            patiently(roofer.view.name + " sees each roofer once, and nobody else")
                    .untilAsserted(() -> assertEquals(names, roofer.view.company()));
            roofer.view.audit();
        }
        List<Receipt> receipts = roofers.receipts();
        int edits = Reckoning.check(fleet.world, fleet.node(living.get(0)).admin(), receipts);
        long acknowledged =
                receipts.stream().filter(each -> each.answer() == Answer.DONE).count();
        String summary = "play resumed after %s ms, and no bot waited over %s ms; %s edits so far, %s with a receipt"
                .formatted(resumed.toMillis(), longestWait.toMillis(), edits, acknowledged);
        assertTrue(resumed.compareTo(RESUMES_WITHIN) < 0 && longestWait.compareTo(RESUMES_WITHIN) < 0, summary);
        return summary;
    }

    @Override
    public void close() {
        survivingBots.close();
        doomedBots.close();
    }

    private void awaitSpread() {
        patiently("every node has a part of the scene")
                .pollInterval(Duration.ofMillis(250))
                .until(() -> fleet.ownersOf(RegionPos.covering(Reckoning.FIELD)), owners -> owners.containsAll(living));
    }

    /** Until the victim is out, an acknowledgement could come from a region that the fault has yet to touch. */
    private void awaitPlayWithoutVictim() {
        patiently("the victim is out")
                .pollInterval(Duration.ofMillis(250))
                .until(fleet::members, members -> !members.contains(victim));
        Roofers.awaitPlay(roofers.notOn(victim));
    }

    /** One who is crossing a border may be seen twice, or not be counted, for a moment. */
    private void checkThatNobodyIsDoubled() {
        Roofers.awaitPlay(roofers.all());
        for (Roofer roofer : roofers.all()) {
            patiently(roofer.view.name + " sees nobody twice")
                    .until(roofer.view::company, names -> Set.copyOf(names).size() == names.size());
        }
        awaitCounts(roofers.all().size() + Bots.PER_NODE * fleet.allBut(victim).size());
    }

    private void awaitCounts(int players) {
        patiently("the nodes count each player once")
                .untilAsserted(
                        () -> assertEquals(List.of(players, players), List.of(total("players"), total("entities"))));
    }

    private int total(String key) throws IOException {
        int total = 0;
        for (int host : living) {
            total += fleet.node(host).admin().get("/api/status").get(key).asInt();
        }
        return total;
    }

    private static Map<String, Position> halt(List<Roofer> some) {
        some.forEach(Roofer::standStill);
        Roofers.awaitEach(some, "stands", Roofer::hasStopped);
        return some.stream().collect(toMap(roofer -> roofer.view.name, Roofer::position));
    }
}
