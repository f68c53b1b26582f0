package org.evertile.protocol.client;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.evertile.protocol.message.ClientMessage.Join;
import org.jspecify.annotations.Nullable;

/** Opens connections, any number of which share its few threads. Uses epoll where present. Thread-safe. */
public final class Connector implements AutoCloseable {
    private static final int CONNECT_TIMEOUT_MILLIS = 10_000;

    private final EventLoopGroup loops;
    private final @Nullable SSLContext tls;

    /** For TLS, trusts the certificates that the JVM trusts. */
    public Connector(int threads) {
        this(threads, null);
    }

    /** For TLS, trusts the certificates that {@code tls} trusts. The host name is always checked. */
    public Connector(int threads, @Nullable SSLContext tls) {
        this.tls = tls;
        this.loops = new MultiThreadIoEventLoopGroup(
                threads,
                new DefaultThreadFactory("evertile-client"),
                Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory());
    }

    /** Joins as a new guest. */
    public CompletableFuture<Connection> join(ServerAddress address, String name, Listener listener) {
        return join(address, new Join(name, "", List.of(), null), listener);
    }

    /**
     * Completes once the server has welcomed the player. Otherwise it fails, within half a minute, with an {@link
     * java.io.IOException} whose message is fit to show to a user.
     */
    public CompletableFuture<Connection> join(ServerAddress address, Join join, Listener listener) {
        var session = new Session(address, join, listener);
        ChannelFuture connecting = new Bootstrap()
                .group(loops)
                .channel(Epoll.isAvailable() ? EpollSocketChannel.class : NioSocketChannel.class)
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MILLIS)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) throws NoSuchAlgorithmException {
                        assemble(channel.pipeline(), address, session);
                    }
                })
                .connect(address.host(), address.port());
        connecting.addListener(result -> {
            if (!result.isSuccess()) {
                session.cannotConnect(result.cause());
            }
        });
        return session.joined();
    }

    /**
     * The connector's threads, which only {@link #close} should shut down. If it has only one, tasks and listeners can
     * share state without locks.
     */
    public ScheduledExecutorService executor() {
        return Executors.unconfigurableScheduledExecutorService(loops);
    }

    /** Closes every connection, and waits for the threads to end. Do not call it from a listener. */
    @Override
    public void close() {
        loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private void assemble(ChannelPipeline pipeline, ServerAddress address, Session session)
            throws NoSuchAlgorithmException {
        pipeline.addLast(session.meter());
        if (address.isSecure()) {
            pipeline.addLast(new SslHandler(tlsEngine(address)));
        }
        if (address.isWebSocket()) {
            WebSocketStream.addTo(pipeline, address.uri());
        }
        pipeline.addLast(session);
    }

    private SSLEngine tlsEngine(ServerAddress address) throws NoSuchAlgorithmException {
        SSLEngine engine =
                (tls == null ? SSLContext.getDefault() : tls).createSSLEngine(address.host(), address.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        return engine;
    }
}
