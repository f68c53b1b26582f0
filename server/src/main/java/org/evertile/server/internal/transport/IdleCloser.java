package org.evertile.server.internal.transport;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;

/** Closes a connection to the admin port that has been silent for a minute and a half. */
public final class IdleCloser extends IdleStateHandler {
    private static final int SECONDS = 90;

    public IdleCloser() {
        super(0, 0, SECONDS);
    }

    @Override
    protected void channelIdle(ChannelHandlerContext ctx, IdleStateEvent event) {
        Http.hangUp(ctx.channel());
    }
}
