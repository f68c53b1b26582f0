package org.evertile.server.internal.transport;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.nio.charset.StandardCharsets;

/** What the two ports' HTTP has in common. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do for a client that cannot be written to.
public final class Http {
    /** A page may load and connect to its own origin only, runs nothing inline, and cannot be framed. */
    public static final String CONTENT_SECURITY_POLICY =
            "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private Http() {}

    public static FullHttpResponse response(HttpResponseStatus status, String contentType, byte[] body) {
        var response = new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                .set(HttpHeaderNames.CONTENT_LENGTH, body.length)
                .set("x-content-type-options", "nosniff");
        return response;
    }

    /** A response for a browser to show or run. */
    public static FullHttpResponse page(HttpResponseStatus status, String contentType, byte[] body) {
        FullHttpResponse response = response(status, contentType, body);
        response.headers()
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, CONTENT_SECURITY_POLICY)
                .set(HttpHeaderNames.X_FRAME_OPTIONS, "DENY")
                .set("referrer-policy", "no-referrer")
                .set("permissions-policy", "camera=(), geolocation=(), microphone=()");
        return response;
    }

    public static FullHttpResponse text(HttpResponseStatus status, String line) {
        return response(status, "text/plain; charset=utf-8", (line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    public static void reply(Channel channel, HttpRequest request, FullHttpResponse response) {
        if (!channel.isWritable()) {
            // It asks for more before it has read the last answers, and they must not pile up.
            response.release();
            hangUp(channel);
            return;
        }
        boolean keepAlive = request.decoderResult().isSuccess() && HttpUtil.isKeepAlive(request);
        HttpUtil.setKeepAlive(response.headers(), request.protocolVersion(), keepAlive);
        channel.writeAndFlush(response)
                .addListener(keepAlive ? ChannelFutureListener.CLOSE_ON_FAILURE : ChannelFutureListener.CLOSE);
    }

    /** Closes the socket now. It goes past the handlers, since TLS would first wait to write a goodbye. */
    public static void hangUp(Channel channel) {
        if (channel.isActive() && !channel.isWritable() && channel.eventLoop().inEventLoop()) {
            // A reset, or the system would keep megabytes for a client that does not read, and go on offering them.
            channel.config().setOption(ChannelOption.SO_LINGER, 0);
        }
        ChannelHandlerContext first = channel.pipeline().firstContext();
        (first == null ? channel : first).close();
    }
}
