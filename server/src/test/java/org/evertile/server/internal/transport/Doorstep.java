package org.evertile.server.internal.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Postbag;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** A real game port and gateway with no world behind them, so that a test can see and work each connection's link. */
final class Doorstep implements AutoCloseable {
    final Entrance entrance;
    final String art;

    private final Loops loops = new Loops("doorstep", 1);
    private final Port port = new Port(loops, new Port.Wish("127.0.0.1", 0, "", ""));
    private final BlockingQueue<Connection> links = new LinkedBlockingQueue<>();
    private final List<Channel> channels = new CopyOnWriteArrayList<>();

    Doorstep(Settings settings, Duration timeToLogIn) {
        entrance = new Entrance(settings, timeToLogIn, Duration.ofMillis(25));
        Catalog catalog = Catalog.bind(TileSet.load(null), new Schema(List.of(), Palette.of(List.of())));
        art = "/"
                + Collections.max(
                        catalog.definitions().images(), Comparator.comparingInt(image -> catalog.art(image).length));
        var gateway = new Gateway(
                new GatewayId(0),
                settings,
                AdminToken.of("unused"),
                catalog,
                new Postbag(new ArrayDeque<>()),
                Meters.NONE);
        var pages = new Pages(() -> catalog);
        Function<Link, Session> sessions = link -> {
            links.add((Connection) link);
            return gateway.connect(link);
        };
        port.open(channel -> {
            // The system's own buffer would hide megabytes that a client leaves unread.
            channel.config().setOption(ChannelOption.SO_SNDBUF, 4096);
            channels.add(channel);
            entrance.welcome(channel, sessions, pages);
        });
    }

    InetSocketAddress address() {
        return port.address();
    }

    Connection nextLink() throws InterruptedException {
        return Objects.requireNonNull(links.poll(30, TimeUnit.SECONDS), "no session was opened");
    }

    String nextClient() throws Exception {
        Connection link = nextLink();
        return NetUtil.toAddressString(ask(link::address));
    }

    /** The bytes that the server holds for its clients to read. */
    long unsentBytes() throws Exception {
        return ask(() -> channels.stream()
                .filter(Channel::isOpen)
                .mapToLong(channel -> channel.unsafe().outboundBuffer().totalPendingWriteBytes())
                .sum());
    }

    <T> T ask(Callable<T> question) throws Exception {
        return loops.each().get(0).submit(question).get();
    }

    void run(Runnable work) throws Exception {
        ask(Executors.callable(work));
    }

    @Override
    public void close() {
        loops.close();
        entrance.close();
    }
}
