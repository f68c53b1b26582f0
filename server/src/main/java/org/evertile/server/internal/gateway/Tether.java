package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Gait;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/**
 * Follows a player from region to region, and gets each of their inputs there exactly once and in order.
 *
 * <p>Regions forward nothing: they drop an input for a player who has gone. So inputs are kept here until they are
 * confirmed, and are sent again whenever the player has changed hands.
 *
 * <p>It also has the last word on where the player is. If their region has moved or died, it puts them in anew, many
 * hops ahead, and evicts whichever of their earlier selves may turn up.
 */
final class Tether {
    private static final int MAX_UNCONFIRMED = 256;
    private static final int HOPS_AHEAD = 1024;

    /** A region repeats a hand-over each second. One that has not arrived after this long has lost its sender. */
    private static final int SECONDS_ON_THE_WAY = 3;

    private final Traveller.Identity identity;
    private final Post post;
    private final Queue<ToRegion.Act> unconfirmed = new ArrayDeque<>(4);
    private final OpenEdits edits;
    private final long firstRequest;

    /** What this tether has sent into the world, until a region reports it. */
    private @Nullable Traveller sent;

    private Role role;
    private Position position;
    private RegionPos region;
    private long hop;
    private int secondsOnTheWay;
    private int lastNumber;
    private ClientMessage.@Nullable Move course;
    private int secondsOnCourse;
    private boolean leaving;

    /** Until some region or node has been lost, a hand-over can only be late. */
    private boolean hasSeenLoss;

    /** Puts the player into the world. No other login of theirs may have the same {@code loginMillis}. */
    Tether(Traveller traveller, long loginMillis, Post post) {
        this.identity = traveller.identity();
        this.post = post;
        this.edits = new OpenEdits(identity, post);
        this.firstRequest = loginMillis << 20;
        this.role = traveller.luggage().role();
        this.position = traveller.position();
        this.region = RegionPos.of(position);
        put(traveller);
    }

    long account() {
        return identity.account();
    }

    Position position() {
        return position;
    }

    boolean isFull() {
        return unconfirmed.size() >= MAX_UNCONFIRMED;
    }

    /** Whether to refuse edits, so that a builder whose region is being replaced does not fill the queue. */
    boolean isBackedUp() {
        return unconfirmed.size() >= MAX_UNCONFIRMED / 2;
    }

    boolean isModerator() {
        return role.atLeast(Role.MODERATOR);
    }

    void promote(Role next) {
        if (next != role) {
            role = next;
            send(new Intent.Promote(next));
        }
    }

    void send(Intent intent) {
        ToRegion.Act act = numbered(++lastNumber, intent);
        unconfirmed.add(act);
        edits.open(act);
        post.send(region, act);
    }

    void leave() {
        leaving = true;
        post.send(region, new ToRegion.Leave(identity.entity(), identity.seat()));
    }

    /** Returns false for a report that a newer one has overtaken. */
    boolean follow(ToGateway.Progress progress) {
        if (progress.hop() < hop) {
            evictFrom(progress.region());
            return false;
        }
        if (progress.lastInput() < lastConfirmed()) {
            // A repeated hand-over has brought back the player as they once were, waiting for inputs that are gone.
            hop = progress.hop();
            putAgain(Traveller.recovered(identity, role, position, lastKnownGait()));
            evictFrom(progress.region());
            return false;
        }
        confirm(progress.lastInput());
        position = new Position(progress.x(), progress.y());
        if (progress.hop() > hop) {
            hop = progress.hop();
            if (hasSeenLoss && !region.equals(progress.region())) {
                // The last report may have been a double's, who stands still and will send no other.
                evictFrom(region);
            }
            region = progress.region();
            sent = null;
            secondsOnTheWay = 0;
            sendAgain();
        }
        return true;
    }

    void take(ToGateway.Returned returned) {
        Traveller traveller = returned.traveller();
        if (traveller.hop() > hop) {
            confirm(traveller.lastInput());
            hop = traveller.hop();
            putAgain(traveller);
        }
    }

    void take(ToGateway.Absent absent) {
        boolean mayStillArrive = isOnTheWay() && sent == null && secondsOnTheWay < SECONDS_ON_THE_WAY;
        // A later hop is that of a player who was pushed out before the region could report them.
        if (absent.hop() > hop || (absent.hop() == hop && !mayStillArrive)) {
            hop = absent.hop();
            putAgain(sent != null ? sent : Traveller.recovered(identity, role, position, lastKnownGait()));
        }
    }

    /** Returns the answer to an edit that has turned out to be done or refused. One that is neither is tried again. */
    @Nullable
    ServerMessage take(ToGateway.Verdict verdict) {
        ServerMessage answer = edits.answerAfter(verdict);
        ToRegion.Act edit = edits.withRequest(verdict.request());
        if (edit != null && answer == null && !leaving) {
            send(edit.intent());
        }
        return answer;
    }

    boolean believes(ServerMessage.Refused refusal) {
        if (edits.believes(refusal)) {
            return true;
        }
        // The verdict will be final, and this tether could outlast the region's memory of it.
        withdraw(act -> act.seq() == refusal.seq());
        return false;
    }

    void answered(int seq) {
        edits.close(seq);
    }

    void mend(Lost lost) {
        hasSeenLoss = true;
        if (lost.region().equals(region)) {
            // A repeated hand-over can bring the player to the next tenure as they were before their edits.
            withdraw(edits::inquireInto);
            seek();
        }
        edits.hurry(lost);
    }

    /** Any node that is gone may have had the player. */
    void mend() {
        hasSeenLoss = true;
        seek();
    }

    /** Called once a second. Returns the inputs, by {@code seq}, that are done though no region may ever say so. */
    IntList keepTime() {
        secondsOnCourse++;
        if (isOnTheWay() && ++secondsOnTheWay >= SECONDS_ON_THE_WAY && sent == null && hasSeenLoss) {
            seek();
        }
        if (!leaving) {
            edits.keepTime(lastConfirmed());
        }
        return edits.overdue();
    }

    /** An edit that is being asked about must not be sent again. Something harmless keeps its place in the count. */
    private void withdraw(Predicate<ToRegion.Act> isAskedAbout) {
        for (int left = unconfirmed.size(); left > 0; left--) {
            ToRegion.Act act = unconfirmed.remove();
            unconfirmed.add(isAskedAbout.test(act) ? numbered(act.number(), new Intent.Promote(role)) : act);
        }
    }

    private ToRegion.Act numbered(int number, Intent intent) {
        return new ToRegion.Act(
                identity.entity(), identity.seat(), number, firstRequest + number, isModerator(), intent);
    }

    private int lastConfirmed() {
        return lastNumber - unconfirmed.size();
    }

    private void seek() {
        post.send(region, new ToRegion.Seek(identity.entity(), identity.seat(), hop));
        sendAgain();
    }

    /** A hand-over that is repeated to a region's next tenure brings back an earlier self, though the player has gone on. */
    private void evictFrom(RegionPos passed) {
        post.send(passed, new ToRegion.Evict(identity.seat(), hop));
    }

    private boolean isOnTheWay() {
        return hop % 2 == 0;
    }

    private void confirm(int number) {
        while (!unconfirmed.isEmpty() && unconfirmed.element().number() <= number) {
            ToRegion.Act act = unconfirmed.remove();
            edits.noteTaken(act);
            if (act.input() instanceof ClientMessage.Move move) {
                course = move;
                secondsOnCourse = 0;
            }
        }
    }

    private void sendAgain() {
        unconfirmed.forEach(act -> post.send(region, act));
        if (leaving) {
            leave();
        }
    }

    /**
     * The inputs get new numbers, so that none that is still in the mail can be taken. An unconfirmed edit may have been
     * made all the same, and so is asked about first.
     */
    private void putAgain(Traveller traveller) {
        List<ToRegion.Act> waiting = List.copyOf(unconfirmed);
        unconfirmed.clear();
        put(traveller.again(hop / 2 * 2 + HOPS_AHEAD, lastNumber));
        for (ToRegion.Act act : waiting) {
            if (!edits.inquireInto(act)) {
                send(act.intent());
            }
        }
        if (leaving) {
            leave();
        }
    }

    private void put(Traveller traveller) {
        sent = traveller;
        hop = traveller.hop();
        position = traveller.position();
        region = RegionPos.of(position);
        post.send(region, new ToRegion.Arrive(traveller, null));
    }

    private Gait.State lastKnownGait() {
        return course == null
                ? Gait.State.STANDING
                : new Gait.State(course.seq(), course.direction(), secondsOnCourse * Rules.TICKS_PER_SECOND, 0, 0, 0);
    }
}
