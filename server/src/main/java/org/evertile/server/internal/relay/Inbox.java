package org.evertile.server.internal.relay;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.evertile.server.internal.mail.RegionPos;

/** Keeps what the cluster says, on whichever thread, for the relay's next turn. */
public final class Inbox implements Cluster.Listener {
    private final Queue<Consumer<Cluster.Listener>> news = new ConcurrentLinkedQueue<>();

    @Override
    public void joined(int node) {
        news.add(listener -> listener.joined(node));
    }

    @Override
    public void gone(int node) {
        news.add(listener -> listener.gone(node));
    }

    @Override
    public void granted(RegionPos region, long epoch) {
        news.add(listener -> listener.granted(region, epoch));
    }

    @Override
    public void recalled(RegionPos region, long epoch) {
        news.add(listener -> listener.recalled(region, epoch));
    }

    @Override
    public void located(RegionPos region, int node, long epoch) {
        news.add(listener -> listener.located(region, node, epoch));
    }

    @Override
    public void received(byte[] parcel) {
        news.add(listener -> listener.received(parcel));
    }

    void emptyInto(Cluster.Listener listener) {
        for (int left = news.size(); left > 0; left--) {
            news.remove().accept(listener);
        }
    }
}
