package org.evertile.server.internal.admin;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.flow.FlowControlHandler;
import org.evertile.server.internal.transport.Http;
import org.evertile.server.internal.transport.IdleCloser;

/** One connection to the admin port. It takes a request only when the one before has been answered. */
@SuppressWarnings("FutureReturnValueIgnored") // The API's futures never fail.
final class AdminHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
    private static final int MAX_BODY_BYTES = 64 * 1024;

    private final AdminApi api;

    private AdminHandler(AdminApi api) {
        this.api = api;
    }

    static void install(Channel channel, AdminApi api) {
        HttpObjectAggregator aggregator = new HttpObjectAggregator(MAX_BODY_BYTES) {
            @Override
            protected void handleOversizedMessage(ChannelHandlerContext ctx, HttpMessage oversized) {
                String reason = "The body is longer than " + MAX_BODY_BYTES + " bytes.";
                Http.reply(
                        channel,
                        (HttpRequest) oversized,
                        api.refusal(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE, reason));
            }
        };
        channel.pipeline()
                .addLast(
                        new IdleCloser(),
                        new HttpServerCodec(),
                        aggregator,
                        new FlowControlHandler(),
                        new AdminHandler(api));
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, FullHttpRequest request) {
        Channel channel = ctx.channel();
        channel.config().setAutoRead(false);
        api.answer(request)
                .thenAcceptAsync(
                        response -> {
                            Http.reply(channel, request, response);
                            channel.config().setAutoRead(true);
                        },
                        channel.eventLoop());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        Http.hangUp(ctx.channel());
    }
}
