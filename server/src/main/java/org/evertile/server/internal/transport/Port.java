package org.evertile.server.internal.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.evertile.server.internal.settings.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listening socket. It is claimed first and opened later, so that a busy port is found before the world is touched. */
public final class Port implements AutoCloseable {
    /** Where to listen, and how the user would choose another address or port. */
    public record Wish(String host, int port, String hostOption, String portOption) {}

    private final Channel channel;
    private volatile Consumer<Channel> welcome = Http::hangUp;

    /** Clients can connect from now on, but wait until {@link #open}. */
    public Port(Loops loops, Wish wish) {
        var address = new InetSocketAddress(wish.host(), wish.port());
        if (address.isUnresolved()) {
            throw new BadInputException("\"%s\" is not an address. Give one such as 127.0.0.1 or 0.0.0.0 with %s."
                    .formatted(wish.host(), wish.hostOption()));
        }
        ChannelFuture binding = loops.bootstrap()
                .option(ChannelOption.AUTO_READ, false)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel client) {
                        welcome.accept(client);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!binding.isSuccess()) {
            throw new PortException(explain(wish, binding.cause()), binding.cause());
        }
        channel = binding.channel();
        channel.pipeline().addLast(new AcceptFailures());
    }

    public void open(Consumer<Channel> setUp) {
        welcome = setUp;
        channel.config().setAutoRead(true);
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) channel.localAddress();
    }

    /** Takes no more clients. Those who are connected stay. */
    @Override
    public void close() {
        channel.close().awaitUninterruptibly();
    }

    /** Netty rests the port for a second after each. Left to itself, it would also log a stack trace each time. */
    private static final class AcceptFailures extends ChannelInboundHandlerAdapter {
        private static final Logger LOG = LoggerFactory.getLogger(Port.class);

        private long nextWarningNanos = System.nanoTime();

        @Override
        public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
            if (System.nanoTime() - nextWarningNanos >= 0) {
                nextWarningNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
                LOG.warn(
                        "New connections must wait ({}). If open files have run out, raise their limit (ulimit -n).",
                        cause.getMessage());
            }
        }
    }

    private static String explain(Wish wish, Throwable cause) {
        String reason = String.valueOf(cause.getMessage());
        if (reason.contains("in use")) {
            return "Port %d is in use. Stop what is listening there, or choose another with %s."
                    .formatted(wish.port(), wish.portOption());
        }
        return "Cannot listen on %s, port %d (%s). Choose another address with %s, or another port with %s."
                .formatted(wish.host(), wish.port(), reason, wish.hostOption(), wish.portOption());
    }
}
