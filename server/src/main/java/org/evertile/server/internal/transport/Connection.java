package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.PrematureChannelClosureException;
import java.io.IOException;
import java.net.InetAddress;
import javax.net.ssl.SSLException;
import org.evertile.protocol.internal.wire.MalformedMessageException;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.server.internal.gateway.Link;
import org.evertile.server.internal.gateway.Session;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A player's channel, joined to their session. Subclasses know how one transport carries the messages. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write ends the channel, and that ends the session.
abstract class Connection extends ChannelInboundHandlerAdapter implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    final Channel channel;
    private final Caller caller;
    private @Nullable Session session;
    private boolean closing;

    Connection(Caller caller) {
        this.caller = caller;
        this.channel = caller.channel;
    }

    /** The transport's own form of a write. */
    abstract Object wrap(ByteBuf messages);

    /** Says, in the transport's own way, that nothing more will be written. */
    abstract void finishWriting();

    final void attach() {
        session = caller.openSession(this);
        caller.turnAwayWith(goodbye -> {
            dismiss(goodbye.reason(), goodbye.text());
            // No time for last words: it may have lost its place in the lobby, and nothing else would bound its kind.
            Http.hangUp(channel);
        });
    }

    /** Passes on the whole messages in the buffer, and leaves the start of one that is incomplete. */
    final void read(ByteBuf in) {
        int start = in.readerIndex();
        try {
            ClientMessage message;
            while (session != null && !closing && (message = Wire.readClient(in)) != null) {
                session.receive(message);
            }
        } catch (MalformedMessageException e) {
            reject(String.valueOf(e.getMessage()));
        }
        if (session != null) {
            session.count(in.readerIndex() - start);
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
        if (channel.isActive() && !closing) {
            ByteBuf buffer = channel.alloc().directBuffer(length).writeBytes(messages, 0, length);
            channel.writeAndFlush(wrap(buffer), channel.voidPromise());
        }
    }

    @Override
    public final InetAddress address() {
        return caller.address();
    }

    @Override
    public final void admitted() {
        caller.stopWaiting();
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
        if (!closing) {
            closing = true;
            finishWriting();
            Sockets.hangUpAfter(Sockets.LAST_WORDS, channel);
        }
    }

    final boolean isClosing() {
        return closing;
    }

    /** The client has said that it is leaving. */
    final void end() {
        if (session != null) {
            session.disconnected();
        }
        close();
    }

    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
        if (session != null) {
            session.disconnected();
        }
    }

    @Override
    public final void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        boolean broken = cause instanceof IOException
                || cause instanceof PrematureChannelClosureException
                || cause.getCause() instanceof SSLException;
        if (session == null || broken) {
            Http.hangUp(channel);
        } else if (cause instanceof DecoderException) {
            reject(String.valueOf(cause.getMessage()).replaceFirst("\\.$", ""));
        } else {
            LOG.error("A connection failed.", cause);
            dismiss(GoodbyeReason.FAILED, "The server failed to handle that.");
        }
    }

    final void dismiss(GoodbyeReason reason, String text) {
        if (session != null) {
            session.dismiss(reason, text);
        }
    }
}
