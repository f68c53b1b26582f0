package org.evertile.server.internal.transport;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Event loops: epoll where there is one, NIO elsewhere. */
public final class Loops implements AutoCloseable {
    private final EventLoopGroup group;

    public Loops(String name, int threads) {
        IoHandlerFactory io = Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
        group = new MultiThreadIoEventLoopGroup(threads, new DefaultThreadFactory(name, true), io);
    }

    public List<EventExecutor> each() {
        var loops = new ArrayList<EventExecutor>();
        group.forEach(loops::add);
        return loops;
    }

    ServerBootstrap bootstrap() {
        var bootstrap = new ServerBootstrap().group(group);
        if (!Epoll.isAvailable()) {
            return bootstrap.channel(NioServerSocketChannel.class);
        }
        // Players are sent a heartbeat, so this drops one whose machine has vanished in a minute, not a quarter-hour.
        return bootstrap
                .channel(EpollServerSocketChannel.class)
                .childOption(EpollChannelOption.TCP_USER_TIMEOUT, 60_000)
                // Otherwise the kernel holds megabytes for a client that does not read, and it never looks behind.
                .childOption(EpollChannelOption.TCP_NOTSENT_LOWAT, 128L << 10);
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
