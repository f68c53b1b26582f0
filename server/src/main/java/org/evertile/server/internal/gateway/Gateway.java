package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.objects.ReferenceLinkedOpenHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Redefine;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Throttle;
import org.evertile.server.internal.rules.Tokens;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;

/**
 * Serves some of the clients: passes their inputs to the regions, and the regions' frames to them.
 *
 * <p>Not thread-safe: it lives on the event loop of its connections. Like a region, it has no clock but the tick.
 */
public final class Gateway {
    final Settings settings;
    final AdminToken adminToken;
    final Post post;
    final Feeds feeds;
    final Meters meters;
    final Dispatch dispatch;
    final Tokens tokens = new Tokens();
    /** Wrong admin tokens, by address. */
    final Throttle tokenGuesses = new Throttle(new Allowance.Rate(10, 1, 60));

    private final GatewayId id;
    private final Long2ObjectMap<Session> sessions = new Long2ObjectLinkedOpenHashMap<>();

    /** The players whose view still lacks something. */
    private final Set<Playing> streaming = new ReferenceLinkedOpenHashSet<>();

    private byte[] definitions;
    private byte[] hotbar;
    private Mods mods = Mods.NONE;
    private long lastSession;

    private long nextSecondTick;
    private boolean stopping;

    public Gateway(GatewayId id, Settings settings, AdminToken adminToken, Catalog catalog, Post post, Meters meters) {
        this.id = id;
        this.settings = settings;
        this.adminToken = adminToken;
        this.post = post;
        this.meters = meters;
        this.dispatch = new Dispatch(meters);
        this.feeds = new Feeds(id, post);
        define(catalog);
    }

    public Session connect(Link link) {
        var session = new Session(new Seat(id, ++lastSession), link, this);
        sessions.put(lastSession, session);
        if (stopping) {
            sendAway(session);
        }
        return session;
    }

    /** Takes the mail of one tick. Nothing is written until {@link #flush}, so a gateway that is behind can catch up. */
    public void take(long tick, List<ToGateway> mail) {
        dispatch.advanceTo(tick);
        for (ToGateway message : mail) {
            take(message);
        }
        // Here, not in flush: the next tick's deltas may outdate the snapshots that have just come.
        streaming.removeIf(Playing::stream);
    }

    public void flush() {
        if (tick() >= nextSecondTick) {
            nextSecondTick = tick() + Rules.TICKS_PER_SECOND;
            List.copyOf(sessions.values()).forEach(Session::keepTime);
        }
        long start = System.nanoTime();
        dispatch.writeDue();
        meters.phaseTook(Meters.Phase.GATEWAYS, System.nanoTime() - start);
    }

    /** Tells every client that the server is stopping. Their players leave as ticks go on. */
    public void stop() {
        stopping = true;
        List.copyOf(sessions.values()).forEach(Gateway::sendAway);
    }

    /** Whether the roster may be gone for good by the time that a player has left: all nodes may be stopping. */
    boolean mayOutliveRoster() {
        return stopping && id.node() != GatewayId.LONE;
    }

    long tick() {
        return dispatch.tick();
    }

    byte[] definitions() {
        return definitions;
    }

    byte[] hotbar() {
        return hotbar;
    }

    Mods mods() {
        return mods;
    }

    void keepStreaming(Playing player) {
        streaming.add(player);
    }

    void forget(Session session) {
        sessions.remove(session.seat.session());
    }

    private void take(ToGateway message) {
        if (message instanceof Frame frame) {
            feeds.take(frame);
        } else if (message instanceof ToGateway.ToSession personal) {
            Session session = sessions.get(personal.session());
            if (session != null) {
                session.receive(personal);
            } else {
                disown(personal);
            }
        } else if (message instanceof ToGateway.Broadcast broadcast) {
            broadcast(broadcast.bytes());
        } else if (message instanceof ToGateway.DirectAll direct) {
            forEachPlayer(player -> player.obey(direct.order()));
        } else if (message instanceof Redefine redefine) {
            mods = redefine.mods();
            define(redefine.catalog());
            broadcast(definitions);
            forEachPlayer(Playing::showHotbar);
        } else if (message instanceof Lost lost) {
            feeds.mend(lost);
            sessions.values().forEach(session -> session.phase().mend(lost));
        } else if (message instanceof NodeGone gone) {
            sessions.values().forEach(session -> session.phase().mend(gone));
        }
    }

    /** Around a node's death, the roster or a region can come to hold a player whose session is over. */
    private void disown(ToGateway.ToSession message) {
        var seat = new Seat(id, message.session());
        if (message instanceof ToGateway.Admitted admitted) {
            post.send(new ToRoster.Left(seat, admitted.account().id(), null));
        } else if (message instanceof ToGateway.Progress progress) {
            post.send(progress.region(), new ToRegion.Evict(seat, Long.MAX_VALUE));
        }
    }

    private void define(Catalog catalog) {
        definitions = Wire.encode(catalog.definitions());
        hotbar = Wire.encode(new ServerMessage.Hotbar(catalog.hotbar()));
    }

    private void broadcast(byte[] message) {
        for (Session session : sessions.values()) {
            if (session.isPlaying()) {
                session.outgoing.add(message);
            }
        }
    }

    private void forEachPlayer(Consumer<Playing> action) {
        for (Session session : sessions.values()) {
            if (session.isConnected() && session.phase() instanceof Playing player) {
                action.accept(player);
            }
        }
    }

    private static void sendAway(Session session) {
        session.dismiss(GoodbyeReason.STOPPING, "The server is stopping.");
    }
}
