package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** The players in a region. This is their one strong owner. It applies their inputs and walks them. */
final class Players {
    private static final int SAVE_TICKS = 10 * Rules.TICKS_PER_SECOND;

    /** Accounts that lie together on disk are saved in the same tick, so a commit is small and touches few pages. */
    private static final int ACCOUNTS_SAVED_TOGETHER = 512;

    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Editor editor;
    private final Footing footing;
    private final HandOvers handOvers;
    private final Long2ObjectMap<Player> byEntity = new Long2ObjectOpenHashMap<>();

    /** The same players, to walk through in order: the processor can fetch ahead in a list, but not along links. */
    private final List<Player> inOrder = new ArrayList<>();

    Players(Tenure tenure, Land land, Scene scene, Editor editor) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.editor = editor;
        this.footing = new Footing(tenure, land);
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
            Seat seat = player.identity.seat();
            tenure.post.send(seat.gateway(), new ToGateway.Returned(seat.session(), player.depart()));
        }
        inOrder.clear();
        byEntity.clear();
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
        scene.cells().add(player);
        keepFooting(player);
    }

    private void leave(ToRegion.Leave leave) {
        Player player = find(leave.entity(), leave.seat());
        if (player != null) {
            remove(player);
            tenure.post.send(
                    leave.seat().gateway(), new ToGateway.Gone(leave.seat().session(), player.position()));
        }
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
        scene.remove(player);
    }

    private void act(ToRegion.Act act) {
        Player player = find(act.entity(), act.seat());
        if (player == null || act.number() != player.lastInput + 1) {
            return;
        }
        player.lastInput++;
        if (act.input() instanceof ClientMessage.Move move) {
            Position end = player.gait.turn(move, groundFor(player), player.position());
            scene.cells().move(player, end.x(), end.y());
            player.owesMoved = true;
        } else if (act.input() instanceof ClientMessage.Teleport teleport) {
            teleport(player, teleport);
        } else if (act.input() instanceof ClientMessage.Dig dig) {
            editor.dig(player, act, dig);
        } else if (act.input() instanceof ClientMessage.Place place) {
            editor.place(player, act, place);
        }
    }

    void step() {
        for (Iterator<Player> players = inOrder.iterator(); players.hasNext(); ) {
            Player player = players.next();
            Walk.Step step = walk(player);
            if (isInside(player)) {
                player.owesMoved |= scene.show(player, step);
            } else {
                handOvers.send(player, step);
                byEntity.remove(player.id());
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

    private Walk.Step walk(Player player) {
        if (tenure.isDue(Footing.CHECK_TICKS, player.account) && isInside(player)) {
            keepFooting(player);
        }
        Walk.Step step = player.gait.step(groundFor(player), player.x(), player.y());
        scene.cells().move(player, player.x() + step.dx(), player.y() + step.dy());
        return step;
    }

    private void teleport(Player player, ClientMessage.Teleport teleport) {
        jump(player, new TilePos(teleport.x(), teleport.y()));
        if (teleport.seq() != ToRegion.Act.UNASKED) {
            tenure.post.answer(player.identity.seat(), new ServerMessage.Done(teleport.seq()));
        }
    }

    private void locate(Player player) {
        long group = player.account / ACCOUNTS_SAVED_TOGETHER;
        if (tenure.isDue(Rules.TICKS_PER_SECOND, group)) {
            tenure.post.send(
                    new ToRoster.Located(player.identity.seat(), player.position(), tenure.isDue(SAVE_TICKS, group)));
        }
    }

    private void keepFooting(Player player) {
        TilePos refuge = footing.check(player.position(), groundFor(player));
        if (refuge != null) {
            jump(player, refuge);
        }
    }

    private void jump(Player player, TilePos tile) {
        Position middle = Position.middleOf(tile);
        scene.cells().move(player, middle.x(), middle.y());
        player.gait.forgetTrail();
        player.jumped = true;
        player.owesMoved = true;
    }

    private @Nullable Player find(long entity, Seat seat) {
        Player player = byEntity.get(entity);
        return player != null && player.identity.seat().equals(seat) ? player : null;
    }

    private boolean isInside(Player player) {
        return tenure.pos.containsTile(Grid.tileOf(player.x()), Grid.tileOf(player.y()));
    }

    private Ground groundFor(Player player) {
        return player.isGhost ? Ground.OPEN : land;
    }
}
