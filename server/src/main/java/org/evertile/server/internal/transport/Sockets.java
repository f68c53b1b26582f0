package org.evertile.server.internal.transport;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A client's socket, below whatever it speaks. */
@SuppressWarnings("FutureReturnValueIgnored") // The socket is closed soon after, whatever comes of it.
final class Sockets {
    /** How long a client has to read the last that it was told. */
    static final Duration LAST_WORDS = Duration.ofSeconds(2);

    private Sockets() {}

    static InetAddress peerOf(Channel channel) {
        return ((InetSocketAddress) channel.remoteAddress()).getAddress();
    }

    /**
     * Ends the output once all is written. Closing a socket that has unread input resets it, and the client would lose
     * the last words. This way it reads them and closes first.
     */
    static void finishWriting(Channel channel) {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        ChannelFuture last = channel.writeAndFlush(Unpooled.EMPTY_BUFFER);
        (tls == null ? last : tls.closeOutbound()).addListener(written -> ((DuplexChannel) channel).shutdownOutput());
    }

    static void hangUpAfter(Duration delay, Channel channel) {
        Future<?> deadline =
                channel.eventLoop().schedule(() -> Http.hangUp(channel), delay.toMillis(), TimeUnit.MILLISECONDS);
        channel.closeFuture().addListener(closed -> deadline.cancel(false));
    }
}
