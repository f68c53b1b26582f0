package org.evertile.server.internal.cluster;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;

/** A member with no game behind it: it notes what it hears, and gives a recalled region up at once. */
final class Guest implements Cluster.Listener, AutoCloseable {
    record Owner(int node, long epoch) {}

    final Map<RegionPos, Long> held = new ConcurrentHashMap<>();
    final Map<RegionPos, Owner> owners = new ConcurrentHashMap<>();
    final List<String> news = new CopyOnWriteArrayList<>();
    final List<byte[]> parcels = new CopyOnWriteArrayList<>();
    final Store store;
    final Membership member;

    Guest(String world, Settings.Cluster settings, Membership.Terms terms, Duration patience) {
        store = Stores.openShared(world);
        try {
            member = Membership.join(settings, store, terms, this, () -> news.add("shut out"), patience);
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    @Override
    public void joined(int node) {
        news.add("joined " + node);
    }

    @Override
    public void gone(int node) {
        news.add("gone " + node);
    }

    @Override
    public void granted(RegionPos region, long epoch) {
        news.add("granted");
        held.put(region, epoch);
    }

    @Override
    public void recalled(RegionPos region, long epoch) {
        held.remove(region, epoch);
        member.release(region, epoch);
    }

    @Override
    public void located(RegionPos region, int node, long epoch) {
        owners.put(region, new Owner(node, epoch));
    }

    @Override
    public void received(byte[] parcel) {
        parcels.add(parcel);
    }

    @Override
    public void close() {
        member.close();
        store.close();
    }
}
