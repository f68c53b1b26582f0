package org.evertile.server.internal.roster;

import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.rules.Throttle;

/** Says things to everyone. Each line costs a write to every player, so there is a limit to them all together too. */
final class Crier {
    /** With more players than this, word of each one's coming and going would drown the chat. */
    private static final int MAX_PLAYERS_TO_ANNOUNCE = 20;

    private static final int STATUS_TICKS = 2 * Rules.TICKS_PER_SECOND;

    private final String serverName;
    private final Online online;

    private final Post post;
    private final Allowance linesInAll = new Allowance(new Allowance.Rate(100, 20, 1));
    private final Throttle linesByAddress = new Throttle(new Allowance.Rate(40, 5, 1));
    private boolean countChanged;

    Crier(String serverName, Online online, Post post) {
        this.serverName = serverName;
        this.online = online;

        this.post = post;
    }

    void step(long tick) {
        if (countChanged && tick % STATUS_TICKS == 0) {
            broadcast(new ServerMessage.Status(status()));
            countChanged = false;
        }
    }

    String status() {
        return serverName + " · " + online.count() + " online";
    }

    void recount() {
        countChanged = true;
    }

    void announce(Presence player, String comingOrGoing) {
        recount();
        if (online.count() < MAX_PLAYERS_TO_ANNOUNCE) {
            broadcast(new ServerMessage.Chat(0, "", player.name() + " " + comingOrGoing + "."));
        }
    }

    void relay(Presence speaker, String line, long tick, long nowMillis) {
        String muted = Sanctions.muteOn(speaker.account, nowMillis);
        if (muted != null) {
            post.tell(speaker.seat(), muted);
        } else if (!linesByAddress.take(speaker.address(), tick) || !linesInAll.take(tick)) {
            post.tell(speaker.seat(), "That line was not sent: the chat is too busy.");
        } else {
            broadcast(new ServerMessage.Chat(EntityIds.ofPlayer(speaker.account.id()), speaker.name(), line));
        }
    }

    private void broadcast(ServerMessage message) {
        post.send(GatewayId.EVERY, new ToGateway.Broadcast(Wire.encode(message)));
    }
}
