package org.evertile.server.internal.transport;

import io.netty.channel.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What stands between the game port and the gateways. It sets up each new connection. Thread-safe. */
public final class Entrance implements AutoCloseable {
    static final int MAX_WAITING = 2048;

    /** A class of 64 behind one router, whose browsers each open six connections for the page and one to play. */
    static final int MAX_WAITING_PER_ADDRESS = 512;

    static final Duration TIME_TO_LOG_IN = Duration.ofSeconds(30);

    final Hints hints = new Hints();
    final Lobby lobby = new Lobby(MAX_WAITING);
    final Proxies proxies;
    final Origins origins;
    final @Nullable Tls tls;
    final Duration timeToLogIn;

    /** Throws {@link BadInputException} if the certificate or its key cannot be used. */
    public Entrance(Settings settings) {
        this(settings, TIME_TO_LOG_IN, Tls.RENEWAL_CHECKS);
    }

    Entrance(Settings settings, Duration timeToLogIn, Duration renewalChecks) {
        Path certificate = settings.tls().certificate();
        Path key = settings.tls().key();
        this.timeToLogIn = timeToLogIn;
        proxies = new Proxies(settings.proxy(), hints);
        origins = new Origins(settings.server().origins());
        tls = certificate == null || key == null ? null : new Tls(certificate, key, renewalChecks);
    }

    /** Gives each connection to the gateway that shares its event loop, so that the two need no lock. */
    public Consumer<Channel> to(List<GatewayLoop> gateways, Pages pages) {
        return channel -> {
            GatewayLoop local = gateways.stream()
                    .filter(gateway -> gateway.loop.inEventLoop())
                    .findFirst()
                    .orElseThrow();
            welcome(channel, local.gateway::connect, pages);
        };
    }

    void welcome(Channel channel, Function<Link, Session> gateway, Pages pages) {
        var caller = new Caller(channel, this, gateway);
        channel.pipeline().addLast(new ReadThrottle());
        if (proxies.mustSendHeader(caller.address())) {
            ProxyHeader.expectFrom(caller, hints);
        }
        channel.pipeline().addLast(new Doorway(caller, this, pages));
    }

    @Override
    public void close() {
        if (tls != null) {
            tls.close();
        }
    }
}
