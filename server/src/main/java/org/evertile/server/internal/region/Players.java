package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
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

    void arrive(ToRegion.Arrive arrive) {
        if (handOvers.accept(arrive)) {
            var player = new Player(arrive.traveller());
            byEntity.put(player.id(), player);
            inOrder.add(player);
            scene.cells().add(player);
            keepFooting(player);
        }
    }

    void received(ToRegion.Received received) {
        handOvers.received(received);
    }

    void leave(ToRegion.Leave leave) {
        Player player = find(leave.entity(), leave.seat());
        if (player != null) {
            byEntity.remove(player.id());
            inOrder.remove(player);
            scene.remove(player);
            tenure.post.send(new ToRoster.Left(leave.seat(), player.position()));
            tenure.post.send(
                    leave.seat().gateway(), new ToGateway.Gone(leave.seat().session()));
        }
    }

    void act(ToRegion.Act act) {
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
            editor.dig(player, act.moderator(), dig);
        } else if (act.input() instanceof ClientMessage.Place place) {
            editor.place(player, act.moderator(), place);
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
