package org.evertile.protocol.client;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.websocketx.WebSocketClientProtocolHandler.ClientHandshakeStateEvent;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import io.netty.handler.ssl.NotSslRecordException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import javax.net.ssl.SSLException;
import org.evertile.protocol.internal.wire.MalformedMessageException;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage.Hello;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.jspecify.annotations.Nullable;

/** One connection's life on its event loop: it joins, hands messages to the listener, and says why it ended. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close ends in channelInactive.
final class Session extends ByteToMessageDecoder {
    /** How long the server may take to welcome us, or stay silent. It promises a message every five seconds. */
    static final Duration PATIENCE = Duration.ofSeconds(30);

    private final ServerAddress address;
    private final byte[] opening;
    private final Listener listener;
    private final IntPredicate typesToDecode;
    private final Meter meter = new Meter();
    private final CompletableFuture<Connection> joined = new CompletableFuture<>();

    private @Nullable Connection connection;
    private @Nullable Future<?> watchdog;
    private @Nullable String endReason;
    private boolean welcomed;
    private long bytesAtLastCheck;

    Session(ServerAddress address, Join join, Listener listener) {
        this.address = address;
        this.listener = listener;
        this.typesToDecode = typesToDecode(listener)::get;
        this.opening = ByteBufUtil.getBytes(Unpooled.wrappedBuffer(
                address.isWebSocket() ? new byte[0] : Wire.tcpPreface(),
                Wire.encode(new Hello(Wire.VERSION, Wire.VERSION)),
                Wire.encode(join)));
    }

    Meter meter() {
        return meter;
    }

    CompletableFuture<Connection> joined() {
        return joined;
    }

    void cannotConnect(Throwable cause) {
        failToJoin(explain(cause));
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        connection = new Connection(context.channel(), meter);
        long seconds = PATIENCE.toSeconds();
        watchdog = context.executor()
                .scheduleWithFixedDelay(() -> checkPulse(context), seconds, seconds, TimeUnit.SECONDS);
        if (!address.isWebSocket()) {
            open(context);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event == ClientHandshakeStateEvent.HANDSHAKE_COMPLETE) {
            open(context);
        }
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
        ServerMessage message;
        while (endReason == null && (message = Wire.readServer(in, typesToDecode)) != null) {
            receive(context, Objects.requireNonNull(connection), message);
        }
        if (endReason != null) {
            in.skipBytes(in.readableBytes());
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        end(context, explain(cause));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) throws Exception {
        super.channelInactive(context);
        if (watchdog != null) {
            watchdog.cancel(false);
        }
        if (welcomed) {
            listener.onClose(Objects.requireNonNullElse(endReason, "The connection was closed."));
        } else {
            failToJoin(Objects.requireNonNullElse(endReason, "It hung up. Is that a game port?"));
        }
    }

    private void open(ChannelHandlerContext context) {
        context.writeAndFlush(Unpooled.wrappedBuffer(opening), context.voidPromise());
    }

    private void receive(ChannelHandlerContext context, Connection from, ServerMessage message) {
        if (listener.wants(message.getClass())) {
            listener.onMessage(from, message);
        }
        if (message instanceof Welcome) {
            welcomed = true;
            joined.complete(from);
        } else if (message instanceof Goodbye goodbye) {
            end(context, goodbye.text());
        }
    }

    private void checkPulse(ChannelHandlerContext context) {
        if (!welcomed || meter.bytes() == bytesAtLastCheck) {
            end(context, "The server has not answered for " + PATIENCE.toSeconds() + " seconds.");
        }
        bytesAtLastCheck = meter.bytes();
    }

    private void end(ChannelHandlerContext context, String reason) {
        if (endReason == null) {
            endReason = reason;
            context.close();
        }
    }

    private void failToJoin(String reason) {
        joined.completeExceptionally(new IOException("Cannot join " + address + ": " + reason));
    }

    private static String explain(Throwable fault) {
        Throwable cause = fault instanceof DecoderException && fault.getCause() != null ? fault.getCause() : fault;
        if (cause instanceof ConnectException) {
            return "Nothing answers there. Start the server, or check the host and the port.";
        } else if (cause instanceof UnknownHostException) {
            return "There is no host of that name.";
        } else if (cause instanceof WebSocketHandshakeException) {
            return "It is not a game's WebSocket (" + cause.getMessage() + "). The path is usually /play.";
        } else if (cause instanceof NotSslRecordException) {
            return "It does not speak TLS. Use ws:// in place of wss://, or tcp:// in place of tls://.";
        } else if (cause instanceof SSLException) {
            return "TLS failed (" + cause.getMessage() + "). Check the server's certificate. If it is self-made,"
                    + " put it in a trust store and name that with -Djavax.net.ssl.trustStore.";
        } else if (cause instanceof MalformedMessageException) {
            return "The server broke the protocol. " + cause.getMessage() + ".";
        }
        // Netty wraps what the system says, such as "Too many open files", in exceptions that say less.
        return cause.getCause() == null ? cause.toString() : explain(cause.getCause());
    }

    private static BitSet typesToDecode(Listener listener) {
        var types = new BitSet();
        for (Class<?> each : ServerMessage.class.getPermittedSubclasses()) {
            Class<? extends ServerMessage> type = each.asSubclass(ServerMessage.class);
            types.set(Wire.typeOf(type), type == Welcome.class || type == Goodbye.class || listener.wants(type));
        }
        return types;
    }
}
