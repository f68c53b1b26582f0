package org.evertile.server.internal.transport;

import io.netty.channel.Channel;
import java.net.InetAddress;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.evertile.server.internal.rules.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * Counts connections that have proved nothing yet. Thread-safe.
 *
 * <p>A newcomer always gets a place. When there is none, the oldest connection of the address that holds the most gives
 * way, so whoever fills the lobby crowds out only themselves.
 */
public final class Lobby {
    private static final int MAX_ADMIN_CONNECTIONS = 512;

    static final class Place {
        private final String address;
        private final Consumer<Place> crowdOut;

        private Place(String address, Consumer<Place> crowdOut) {
            this.address = address;
            this.crowdOut = crowdOut;
        }
    }

    private final int capacity;

    /** Both in order of arrival. */
    private final Map<String, Set<Place>> byAddress = new LinkedHashMap<>();

    private int taken;

    Lobby(int capacity) {
        this.capacity = capacity;
    }

    /** Caps the connections of the admin port. Nobody logs in there, so each counts for as long as it is open. */
    public static Consumer<Channel> capping(Consumer<Channel> setUp) {
        var lobby = new Lobby(MAX_ADMIN_CONNECTIONS);
        return channel -> {
            Place place = lobby.enter(Sockets.peerOf(channel), MAX_ADMIN_CONNECTIONS, lost -> Http.hangUp(channel));
            channel.closeFuture().addListener(closed -> lobby.leave(place));
            setUp.accept(channel);
        };
    }

    /** If the place is taken away later, {@code crowdOut} is called, on any thread. */
    Place enter(InetAddress from, int allowance, Consumer<Place> crowdOut) {
        var place = new Place(Addresses.key(from), crowdOut);
        Place lost = add(place, allowance);
        if (lost != null) {
            lost.crowdOut.accept(lost);
        }
        return place;
    }

    /** Safe to repeat. */
    synchronized void leave(Place place) {
        Set<Place> places = byAddress.get(place.address);
        if (places != null && places.remove(place)) {
            taken--;
            if (places.isEmpty()) {
                byAddress.remove(place.address);
            }
        }
    }

    synchronized int size() {
        return taken;
    }

    /** Returns the place that had to give way, if any. */
    private synchronized @Nullable Place add(Place place, int allowance) {
        Set<Place> own = byAddress.computeIfAbsent(place.address, address -> new LinkedHashSet<>());
        own.add(place);
        if (++taken <= capacity && own.size() <= allowance) {
            return null;
        }
        Set<Place> crowd =
                own.size() > allowance ? own : Collections.max(byAddress.values(), Comparator.comparingInt(Set::size));
        Place oldest = crowd.iterator().next();
        leave(oldest);
        return oldest;
    }
}
