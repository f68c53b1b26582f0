package org.evertile.server.internal.cluster;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.Done;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.world.internal.store.Fence;
import org.evertile.world.internal.store.Nodes;
import org.evertile.world.internal.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One node's dealings with the database, on threads of their own. Whoever is not in the database's register can claim,
 * commit and evict nothing, so that has the last word on who belongs.
 */
final class Register implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Register.class);

    private static final String LEASE = "split";

    /** Time enough for its winner to evict the losers. */
    private static final Duration LEASE_TIME = Duration.ofSeconds(5);

    /** A side that has lost both the majority and the database gives up after this, so that its players move on. */
    private static final int CONTEST_SECONDS = 12;

    private static final int RETRY_MILLIS = 250;
    private static final int CLOSE_SECONDS = 2;

    private record Claim(RegionPos region, CompletableFuture<Long> epoch) {}

    private final Nodes nodes;
    private final Nodes.Enrolment enrolment;
    private final Clock clock;
    private final BlockingQueue<Claim> claims = new LinkedBlockingQueue<>();
    private final BlockingQueue<Fence> releases = new LinkedBlockingQueue<>();
    private final CompletableFuture<Boolean> out = new CompletableFuture<>();
    private final CompletableFuture<Done> last = new CompletableFuture<>();

    /** Apart from the clerk, whose writes wait behind commits. */
    private final ScheduledThreadPoolExecutor pulse = thread("cluster-pulse");

    private final ScheduledThreadPoolExecutor clerk = thread("cluster-clerk");

    private volatile boolean isClaiming = true;

    /** Enrols the node. */
    Register(Nodes nodes, Endpoint own) {
        this.nodes = nodes;
        enrolment = nodes.enrol(own.toString());
        clock = new Clock(() -> nodes.nowMillis() - enrolment.originMillis(), System::nanoTime);
        var unused = pulse.scheduleWithFixedDelay(this::beat, 1, 1, TimeUnit.SECONDS);
    }

    int self() {
        return enrolment.node();
    }

    String world() {
        return enrolment.worldId();
    }

    long tick() {
        return clock.tick();
    }

    /** Completes when the node no longer belongs. */
    CompletionStage<?> out() {
        return out;
    }

    /** Completes if, once claims have ended, all other nodes have left the register. */
    CompletionStage<Done> last() {
        return last;
    }

    void giveUp() {
        out.complete(true);
    }

    CompletionStage<Long> claim(RegionPos region) {
        var claim = new Claim(region, new CompletableFuture<>());
        claims.add(claim);
        clerk.execute(this::claimAll);
        return claim.epoch();
    }

    /** Refuses all further claims. Completes when none is under way. */
    CompletionStage<?> endClaims() {
        isClaiming = false;
        return CompletableFuture.runAsync(() -> {}, clerk);
    }

    void release(RegionPos region, long epoch) {
        releases.add(new Fence(region.key(), epoch));
        clerk.execute(this::releaseAll);
    }

    /** Keeps trying until it is done. */
    void evict(int node) {
        clerk.execute(() -> {
            try {
                nodes.evict(self(), node);
            } catch (StoreException e) {
                later(() -> evict(node), e);
            }
        });
    }

    /**
     * Says whether this node's side of a split may go on. A lease that is taken is no defeat, since its holder may be
     * the node that has died: only an eviction is.
     *
     * @param isMajority such a side waits for the database however long it is away
     */
    CompletionStage<Boolean> contend(boolean isMajority) {
        var won = new CompletableFuture<Boolean>();
        if (!isMajority) {
            won.completeOnTimeout(false, CONTEST_SECONDS, TimeUnit.SECONDS);
        }
        clerk.execute(() -> contend(won));
        return won;
    }

    /** Takes the node out of the register, if the database answers soon. */
    @Override
    public void close() {
        pulse.shutdownNow();
        evict(self());
        clerk.shutdown();
        try {
            clerk.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void beat() {
        try {
            if (!nodes.beat(self())) {
                giveUp();
            }
            clock.set();
            if (!isClaiming && nodes.members().stream().allMatch(member -> member.node() == self())) {
                last.complete(Done.getInstance());
            }
        } catch (StoreException e) {
            LOG.debug("No heartbeat: {}", e.getMessage());
        }
    }

    /** In one transaction, since a node that dies leaves many at once. */
    private void claimAll() {
        List<Claim> batch = drain(claims);
        if (batch.isEmpty()) {
            return;
        }
        try {
            List<Long> keys = batch.stream().map(claim -> claim.region().key()).toList();
            List<Fence> fences = isClaiming ? nodes.claim(self(), keys) : List.of();
            for (int i = 0; i < fences.size(); i++) {
                batch.get(i).epoch().complete(fences.get(i).epoch());
            }
        } catch (StoreException e) {
            LOG.debug("No claim: {}", e.getMessage());
        } finally {
            batch.forEach(unanswered -> unanswered.epoch().cancel(false));
        }
    }

    private void releaseAll() {
        List<Fence> batch = drain(releases);
        try {
            if (!batch.isEmpty()) {
                nodes.release(batch);
            }
        } catch (StoreException e) {
            // The next claim or this node's eviction removes them.
            LOG.debug("No release: {}", e.getMessage());
        }
    }

    private void contend(CompletableFuture<Boolean> won) {
        if (won.isDone() || out.isDone()) {
            won.complete(false);
            return;
        }
        try {
            if (nodes.acquireLease(LEASE, self(), LEASE_TIME)) {
                won.complete(true);
            } else {
                later(() -> contend(won), "another node has the lease");
            }
        } catch (StoreException e) {
            later(() -> contend(won), e);
        }
    }

    private void later(Runnable again, Object why) {
        LOG.debug("Will try again: {}", why);
        var unused = clerk.schedule(again, RETRY_MILLIS, TimeUnit.MILLISECONDS);
    }

    private static <T> List<T> drain(BlockingQueue<T> queue) {
        var all = new ArrayList<T>();
        queue.drainTo(all);
        return all;
    }

    private static ScheduledThreadPoolExecutor thread(String name) {
        var thread = new ScheduledThreadPoolExecutor(
                1, new DefaultThreadFactory(name, true), new ThreadPoolExecutor.DiscardPolicy());
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        return thread;
    }
}
