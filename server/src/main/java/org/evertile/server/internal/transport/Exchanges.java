package org.evertile.server.internal.transport;

import io.netty.buffer.ByteBufInputStream;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpChunkedInput;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.netty.handler.stream.ChunkedStream;
import io.netty.handler.stream.ChunkedWriteHandler;
import java.time.Duration;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.jspecify.annotations.Nullable;

/** HTTP on the game port, until the connection ends or becomes a WebSocket. It bounds what a client can ask and leave unread. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do for a client that cannot be written to.
final class Exchanges extends SimpleChannelInboundHandler<HttpObject> {
    static final int MAX_LINE_BYTES = 4096;
    static final int MAX_HEADER_BYTES = 16 * 1024;
    static final int MAX_UNANSWERED = 16;
    static final int MAX_REQUESTS = 100;

    /** For a file that is still on its way down a slow line when the time to log in is over. */
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(90);

    interface Answers {
        /** Returns null if it has taken the connection over, after {@link Exchanges#handOver}. */
        @Nullable
        FullHttpResponse to(HttpRequest request, Exchanges exchanges);
    }

    private final Channel channel;
    private final Answers answers;
    private int requests;
    private int unanswered;
    private boolean finishing;

    private Exchanges(Channel channel, Answers answers) {
        this.channel = channel;
        this.answers = answers;
    }

    static Exchanges install(Caller caller, Answers answers) {
        var sizes =
                new HttpDecoderConfig().setMaxInitialLineLength(MAX_LINE_BYTES).setMaxHeaderSize(MAX_HEADER_BYTES);
        var exchanges = new Exchanges(caller.channel, answers);
        caller.channel.pipeline().addLast(new HttpServerCodec(sizes), new ChunkedWriteHandler(), exchanges);
        caller.turnAwayWith(exchanges::turnAway);
        return exchanges;
    }

    /** Answers 400 without waiting for a request. */
    static void refuse(Caller caller, String reason) {
        install(caller, (request, exchanges) -> null).send(Http.text(HttpResponseStatus.BAD_REQUEST, reason), false);
    }

    boolean isIdle() {
        return unanswered == 0;
    }

    /** Leaves only the codec, which a WebSocket's handshake needs and then removes. */
    void handOver() {
        channel.pipeline().remove(ChunkedWriteHandler.class);
        channel.pipeline().remove(this);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, HttpObject part) {
        if (finishing || !channel.isActive() || !(part instanceof HttpRequest request)) {
            return;
        }
        FullHttpResponse refusal = refusalOf(request);
        if (unanswered >= MAX_UNANSWERED) {
            Http.hangUp(channel);
        } else if (refusal != null) {
            send(refusal, false);
        } else {
            FullHttpResponse response = answers.to(request, this);
            if (response != null) {
                boolean keepAlive = request.protocolVersion().isKeepAliveDefault() && HttpUtil.isKeepAlive(request);
                send(response, keepAlive && requests + 1 < MAX_REQUESTS);
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        Http.hangUp(channel);
    }

    private static @Nullable FullHttpResponse refusalOf(HttpRequest request) {
        Throwable fault = request.decoderResult().cause();
        if (fault instanceof TooLongHttpLineException) {
            return Http.text(
                    HttpResponseStatus.REQUEST_URI_TOO_LONG,
                    "The address is longer than " + MAX_LINE_BYTES + " bytes.");
        }
        if (fault instanceof TooLongHttpHeaderException) {
            return Http.text(
                    HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE,
                    "The headers are longer than " + MAX_HEADER_BYTES + " bytes. Clear this site's cookies.");
        }
        if (fault != null) {
            return Http.text(HttpResponseStatus.BAD_REQUEST, "That is not HTTP. A TCP client starts with 00 45 56 54.");
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            FullHttpResponse refusal = Http.text(HttpResponseStatus.METHOD_NOT_ALLOWED, "Only GET works here.");
            refusal.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
            return refusal;
        }
        if (HttpUtil.isTransferEncodingChunked(request) || HttpUtil.getContentLength(request, 0L) > 0) {
            return Http.text(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE, "A request here has no body.");
        }
        return null;
    }

    // In pieces, as the client takes them. Written whole, each file would be copied whole for one that never reads.
    private void send(FullHttpResponse response, boolean keepAlive) {
        requests++;
        unanswered++;
        finishing = !keepAlive;
        HttpResponse head = new DefaultHttpResponse(response.protocolVersion(), response.status(), response.headers());
        HttpUtil.setKeepAlive(head, keepAlive);
        channel.write(head);
        channel.writeAndFlush(new HttpChunkedInput(new ChunkedStream(new ByteBufInputStream(response.content(), true))))
                .addListener(written -> sent(written.isSuccess()));
    }

    private void sent(boolean whole) {
        unanswered--;
        if (!whole) {
            Http.hangUp(channel);
        } else if (finishing && isIdle()) {
            Sockets.finishWriting(channel);
            Sockets.hangUpAfter(Sockets.LAST_WORDS, channel);
        }
    }

    private void turnAway(Goodbye goodbye) {
        boolean late = goodbye.reason() == GoodbyeReason.TOO_SLOW;
        if (late && !isIdle()) {
            finishing = true;
            Sockets.hangUpAfter(TIME_TO_FINISH, channel);
            return;
        }
        if (requests == 0) {
            var status = late ? HttpResponseStatus.REQUEST_TIMEOUT : HttpResponseStatus.SERVICE_UNAVAILABLE;
            send(Http.text(status, goodbye.text()), false);
        }
        Http.hangUp(channel);
    }
}
