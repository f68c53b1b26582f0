package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.evertile.protocol.internal.wire.MalformedMessageException;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A player's channel, joined to their session. Subclasses know how one transport carries the messages. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write ends the channel, and that ends the session.
abstract class Connection extends ChannelInboundHandlerAdapter implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int LAST_WORDS_SECONDS = 2;

    final Channel channel;
    private @Nullable Session session;
    private boolean closing;

    Connection(Channel channel) {
        this.channel = channel;
    }

    /** The transport's own form of a write. */
    abstract Object wrap(ByteBuf messages);

    /** Says, in the transport's own way, that nothing more will be written. */
    abstract void finishWriting();

    final void attach(Gateway gateway) {
        session = gateway.connect(this);
    }

    /** Passes on the whole messages in the buffer, and leaves the start of one that is incomplete. */
    final void read(ByteBuf in) {
        try {
            ClientMessage message;
            while (session != null && !closing && (message = Wire.readClient(in)) != null) {
                session.receive(message);
            }
        } catch (MalformedMessageException e) {
            reject(String.valueOf(e.getMessage()));
        }
        if (closing) {
            in.skipBytes(in.readableBytes());
        }
    }

    final void reject(String reason) {
        dismiss(GoodbyeReason.BAD_MESSAGE, reason + ".");
    }

    @Override
    public final void write(byte[] messages, int length) {
        if (channel.isActive()) {
            ByteBuf buffer = channel.alloc().directBuffer(length).writeBytes(messages, 0, length);
            channel.writeAndFlush(wrap(buffer), channel.voidPromise());
        }
    }

    @Override
    public final InetAddress address() {
        return ((InetSocketAddress) channel.remoteAddress()).getAddress();
    }

    @Override
    public final boolean isWritable() {
        return channel.isWritable();
    }

    @Override
    public final long unsentBytes() {
        return channel.bytesBeforeWritable();
    }

    // Closing a socket that has unread input resets it, and the client would lose the Goodbye. So it closes first.
    @Override
    public final void close() {
        closing = true;
        finishWriting();
        Future<?> deadline =
                channel.eventLoop().schedule(() -> Http.hangUp(channel), LAST_WORDS_SECONDS, TimeUnit.SECONDS);
        channel.closeFuture().addListener(closed -> deadline.cancel(false));
    }

    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
        if (session != null) {
            session.disconnected();
        }
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        if (session == null || cause instanceof IOException) {
            Http.hangUp(channel);
        } else if (cause instanceof DecoderException) {
            reject(String.valueOf(cause.getMessage()).replaceFirst("\\.$", ""));
        } else {
            LOG.error("A connection failed.", cause);
            dismiss(GoodbyeReason.FAILED, "The server failed to handle that.");
        }
    }

    private void dismiss(GoodbyeReason reason, String text) {
        if (session != null) {
            session.dismiss(reason, text);
        }
    }
}
