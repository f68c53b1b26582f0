package org.evertile.server.internal.transport;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;

/** Answers the HTTP requests on the game port that are not an upgrade to WebSocket. */
final class PageHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
    private final Pages pages;

    PageHandler(Pages pages) {
        this.pages = pages;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, FullHttpRequest request) {
        if (ctx.channel().isWritable()) {
            Http.reply(ctx.channel(), request, answer(request));
        } else {
            // It asks for more before it has read the last answer, and answers must not pile up.
            Http.hangUp(ctx.channel());
        }
    }

    private FullHttpResponse answer(HttpRequest request) {
        if (request.decoderResult().isFailure()) {
            return Http.text(HttpResponseStatus.BAD_REQUEST, "That is not HTTP. A TCP client starts with 00 45 56 54.");
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            FullHttpResponse refusal = Http.text(HttpResponseStatus.METHOD_NOT_ALLOWED, "Only GET works here.");
            refusal.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
            return refusal;
        }
        Pages.Page page = pages.at(new QueryStringDecoder(request.uri()).rawPath());
        if (page == null) {
            return Http.text(HttpResponseStatus.NOT_FOUND, "There is no such page. The game is at /.");
        }
        boolean cached = page.tag().equals(request.headers().get(HttpHeaderNames.IF_NONE_MATCH));
        FullHttpResponse response = Http.response(
                cached ? HttpResponseStatus.NOT_MODIFIED : HttpResponseStatus.OK, page.type(), page.bytes());
        response.headers().set(HttpHeaderNames.CACHE_CONTROL, page.caching()).set(HttpHeaderNames.ETAG, page.tag());
        return response;
    }
}
