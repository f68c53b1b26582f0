package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Topic;

/** A gateway's feeds. Each lives for as long as some window holds it. */
final class Feeds {
    private final GatewayId gateway;
    private final Post post;
    private final Long2ObjectMap<Feed> chunks = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<Feed> cells = new Long2ObjectOpenHashMap<>();

    Feeds(GatewayId gateway, Post post) {
        this.gateway = gateway;
        this.post = post;
    }

    Feed hold(Topic topic) {
        Feed feed = like(topic).computeIfAbsent(topic.key(), key -> new Feed(topic, gateway, post));
        feed.holders++;
        return feed;
    }

    void release(Feed feed) {
        if (--feed.holders == 0) {
            like(feed.topic).remove(feed.topic.key());
            feed.cancel();
        }
    }

    void take(Frame frame) {
        Feed feed = like(frame.topic()).get(frame.topic().key());
        if (feed == null) {
            return;
        }
        if (frame instanceof Frame.Delta delta) {
            feed.take(delta);
        } else {
            feed.take((Frame.Snapshot) frame);
        }
    }

    void mend(Lost lost) {
        chunks.values().forEach(feed -> feed.mend(lost));
        cells.values().forEach(feed -> feed.mend(lost));
    }

    private Long2ObjectMap<Feed> like(Topic topic) {
        return topic.kind() == Topic.Kind.CHUNK ? chunks : cells;
    }
}
