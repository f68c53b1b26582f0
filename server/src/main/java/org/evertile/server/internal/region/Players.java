package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import it.unimi.dsi.fastutil.objects.ReferenceLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** The players in a region. This is their one strong owner. It takes their inputs in order, and steps them. */
final class Players {
    private static final int SAVE_TICKS = 10 * Rules.TICKS_PER_SECOND;

    /** Accounts that lie together on disk are saved in the same tick, so a commit is small and touches few pages. */
    private static final int ACCOUNTS_SAVED_TOGETHER = 512;

    /** A player who has gone is not kept for longer than this for the sake of what the mods might want to read. */
    private static final int LEAVE_TICKS = 2 * Rules.TICKS_PER_SECOND;

    private final Tenure tenure;
    private final Scene scene;
    private final Hooks hooks;
    private final Legs legs;
    private final Inputs inputs;
    private final HandOvers handOvers;
    private final Long2ObjectMap<Player> byEntity;

    /** The same players, to walk through in order: the processor can fetch ahead in a list, but not along links. */
    private final List<Player> inOrder = new ArrayList<>();

    /** Those for whom the mods have yet to be asked something. Each gets one question, and goes to the back. */
    private final ReferenceLinkedOpenHashSet<Player> waiting = new ReferenceLinkedOpenHashSet<>();

    /** {@code byEntity} starts empty, and is for others only to read. */
    Players(Tenure tenure, Land land, Scene scene, Editor editor, Hooks hooks, Long2ObjectMap<Player> byEntity) {
        this.tenure = tenure;
        this.scene = scene;
        this.hooks = hooks;
        this.byEntity = byEntity;
        this.legs = new Legs(tenure, land, scene, hooks);
        this.inputs = new Inputs(tenure, legs, editor, hooks);
        this.handOvers = new HandOvers(tenure, scene);
    }

    void take(ToRegion.ForPlayers message) {
        if (message instanceof ToRegion.Act act) {
            act(act);
        } else if (message instanceof ToRegion.Arrive arrive) {
            arrive(arrive);
        } else if (message instanceof ToRegion.Received received) {
            handOvers.received(received);
        } else if (message instanceof ToRegion.Leave leave) {
            leave(leave);
        } else if (message instanceof ToRegion.Seek seek) {
            seek(seek);
        } else if (message instanceof ToRegion.Evict evict) {
            removeIf(player -> player.identity.seat().equals(evict.seat()) && player.hop < evict.belowHop());
        }
    }

    void forget(NodeGone gone) {
        removeIf(player -> gone.took(player.identity.seat()));
        handOvers.forget(gone);
    }

    /** Nobody is told that they go, since they are about to be back in the same place. */
    void returnToGateways() {
        for (Player player : inOrder) {
            if (player.visit.stage == Visit.Stage.PLAYING) {
                legs.goWhereSent(player);
            }
            Seat seat = player.identity.seat();
            tenure.post.send(seat.gateway(), new ToGateway.Returned(seat.session(), player.depart()));
        }
        inOrder.clear();
        byEntity.clear();
        waiting.clear();
    }

    private void arrive(ToRegion.Arrive arrive) {
        Traveller traveller = arrive.traveller();
        Player rival = byEntity.get(traveller.identity().entity());
        boolean isOutdated =
                rival != null && rival.identity.equals(traveller.identity()) && rival.hop > traveller.hop();
        if (!handOvers.accept(arrive) || isOutdated) {
            return;
        }
        if (rival != null) {
            // Only after a node has died. If this is the one whom a gateway still wants, it puts them back.
            remove(rival);
            reportAbsent(rival.identity.seat(), rival.hop);
        }
        var player = new Player(traveller);
        byEntity.put(player.id(), player);
        inOrder.add(player);
        if (player.visit.stage == Visit.Stage.JOINING && tenure.mods.hear(Hook.JOIN)) {
            waiting.add(player);
        } else {
            bringIn(player);
        }
    }

    private void bringIn(Player player) {
        player.visit.stage = Visit.Stage.PLAYING;
        scene.cells().add(player);
        legs.goWhereSent(player);
        legs.keepFooting(player);
        hooks.prepare(player);
    }

    private void leave(ToRegion.Leave leave) {
        Player player = find(leave.entity(), leave.seat());
        if (player == null || player.visit.leftTick >= 0) {
            return;
        }
        if (player.visit.stage == Visit.Stage.PLAYING && (tenure.mods.hear(Hook.LEAVE) || waiting.contains(player))) {
            player.visit.leftTick = tenure.tick;
            waiting.add(player);
        } else {
            letGo(player);
        }
    }

    private void letGo(Player player) {
        Seat seat = player.identity.seat();
        TilePos bound = player.visit.bound;
        var gone = new ToGateway.Gone(seat.session(), bound == null ? player.position() : Position.middleOf(bound));
        remove(player);
        hooks.afterSaving(player, () -> tenure.post.send(seat.gateway(), gone));
    }

    private void seek(ToRegion.Seek seek) {
        Player player = find(seek.entity(), seek.seat());
        if (player == null || player.hop < seek.hop()) {
            reportAbsent(seek.seat(), seek.hop());
        } else {
            player.owesMoved = true;
        }
    }

    private void reportAbsent(Seat seat, long hop) {
        tenure.post.send(seat.gateway(), new ToGateway.Absent(seat.session(), hop));
    }

    private void removeIf(Predicate<Player> goes) {
        inOrder.stream().filter(goes).toList().forEach(this::remove);
    }

    private void remove(Player player) {
        byEntity.remove(player.id());
        inOrder.remove(player);
        waiting.remove(player);
        if (player.visit.stage == Visit.Stage.PLAYING) {
            scene.remove(player);
        }
    }

    private void act(ToRegion.Act act) {
        Player player = find(act.entity(), act.seat());
        if (player != null && tenure.isModded) {
            actAmongMods(player, act);
        } else if (player != null && act.number() == player.lastInput + 1) {
            inputs.apply(player, act);
        }
    }

    private void actAmongMods(Player player, ToRegion.Act act) {
        if (act.number() != player.lastInput + player.visit.held.size() + 1) {
            return;
        }
        if (player.visit.stage == Visit.Stage.PLAYING && player.visit.held.isEmpty() && !inputs.concernsMods(act)) {
            inputs.apply(player, act);
        } else if (player.visit.stage != Visit.Stage.TURNED_AWAY) {
            player.visit.held.add(act);
            waiting.add(player);
        }
    }

    /** Goes round those who wait until the mods' time is spent, or none of them can be served. */
    private void attend() {
        for (int unserved = 0; unserved < waiting.size() && hooks.hasTime(); ) {
            Player player = waiting.removeFirst();
            unserved = serve(player) ? 0 : unserved + 1;
            if (byEntity.get(player.id()) == player && player.visit.isWaiting()) {
                waiting.add(player);
            }
        }
    }

    /** Does the next thing that the player waits for. Returns false if they must wait on. */
    private boolean serve(Player player) {
        Visit visit = player.visit;
        boolean isReady = hooks.isReady(player);
        ToRegion.Act next = visit.stage == Visit.Stage.PLAYING ? visit.held.peek() : null;
        if (next != null && (isReady || !inputs.concernsMods(next))) {
            inputs.apply(player, visit.held.remove());
            legs.goWhereSent(player);
        } else if (visit.leftTick >= 0 && (isReady || tenure.tick - visit.leftTick > LEAVE_TICKS)) {
            hooks.leave(player);
            letGo(player);
        } else if (!isReady) {
            return false;
        } else if (visit.stage == Visit.Stage.PLAYING) {
            legs.answerKnock(player);
        } else if (hooks.join(player)) {
            bringIn(player);
        } else {
            visit.stage = Visit.Stage.TURNED_AWAY;
        }
        return true;
    }

    void step() {
        attend();
        boolean isModded = tenure.isModded;
        for (Iterator<Player> players = inOrder.iterator(); players.hasNext(); ) {
            Player player = players.next();
            if (isModded && player.visit.stage != Visit.Stage.PLAYING) {
                continue;
            }
            Walk.Step step = isModded ? walkAmongMods(player) : legs.walk(player);
            if (legs.isInside(player)) {
                player.owesMoved |= scene.show(player, step);
            } else {
                handOvers.send(player, step);
                byEntity.remove(player.id());
                waiting.remove(player);
                players.remove();
            }
            player.jumped = false;
            player.report(tenure.post);
            locate(player);
        }
        handOvers.tidy();
    }

    LongSet entities() {
        return byEntity.keySet();
    }

    boolean isEmpty() {
        return byEntity.isEmpty() && handOvers.isEmpty();
    }

    private Walk.Step walkAmongMods(Player player) {
        Walk.Step step = legs.walkAmongMods(player);
        if (player.visit.knocking != null) {
            waiting.add(player);
        }
        return step;
    }

    private void locate(Player player) {
        long group = player.account / ACCOUNTS_SAVED_TOGETHER;
        if (tenure.isDue(Rules.TICKS_PER_SECOND, group)) {
            tenure.post.send(
                    new ToRoster.Located(player.identity.seat(), player.position(), tenure.isDue(SAVE_TICKS, group)));
        }
    }

    private @Nullable Player find(long entity, Seat seat) {
        Player player = byEntity.get(entity);
        return player != null && player.identity.seat().equals(seat) ? player : null;
    }
}
