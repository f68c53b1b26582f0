package org.evertile.server.internal.transport;

import io.netty.channel.Channel;
import java.net.InetAddress;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.jspecify.annotations.Nullable;

/**
 * Whoever is at the other end of a connection: their address and, until they have logged in, their place in the lobby and
 * the time that they have left. Only the connection's event loop may call it.
 */
final class Caller {
    final Channel channel;

    private final Entrance entrance;
    private final Function<Link, Session> gateway;
    private InetAddress address;
    private Consumer<Goodbye> turnAway;
    private Lobby.@Nullable Place place;
    private @Nullable Future<?> deadline;

    Caller(Channel channel, Entrance entrance, Function<Link, Session> gateway) {
        this.channel = channel;
        this.entrance = entrance;
        this.gateway = gateway;
        address = Sockets.peerOf(channel);
        turnAway = goodbye -> Http.hangUp(channel);
        startWaiting();
        channel.closeFuture().addListener(closed -> stopWaiting());
    }

    InetAddress address() {
        return address;
    }

    /** A proxy may have opened the connection long before this client came, so the time starts anew. */
    void standsFor(InetAddress client) {
        if (!client.equals(address) && channel.isActive()) {
            stopWaiting();
            address = client;
            startWaiting();
        }
    }

    /** Sets how to end the connection in the protocol that it speaks by now. */
    void turnAwayWith(Consumer<Goodbye> way) {
        turnAway = way;
    }

    Session openSession(Link link) {
        return gateway.apply(link);
    }

    void stopWaiting() {
        if (place != null && deadline != null) {
            entrance.lobby.leave(place);
            deadline.cancel(false);
        }
        place = null;
        deadline = null;
    }

    private void startWaiting() {
        int allowance = entrance.proxies.trusts(address) ? Entrance.MAX_WAITING : Entrance.MAX_WAITING_PER_ADDRESS;
        place = entrance.lobby.enter(
                address, allowance, lost -> channel.eventLoop().execute(() -> crowdOut(lost)));
        deadline = channel.eventLoop().schedule(this::timeIsUp, entrance.timeToLogIn.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void timeIsUp() {
        String text = "Log in within " + entrance.timeToLogIn.toSeconds() + " seconds of connecting.";
        turnAway.accept(new Goodbye(GoodbyeReason.TOO_SLOW, text));
    }

    private void crowdOut(Lobby.Place lost) {
        if (lost.equals(place)) {
            turnAway.accept(new Goodbye(GoodbyeReason.FULL, "Too many are connecting at once. Try again."));
        }
    }
}
