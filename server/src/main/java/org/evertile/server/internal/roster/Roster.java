package org.evertile.server.internal.roster;

import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Whereabouts;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of who is online. It lets an account play in one place at a time, and is the only writer of where
 * players stand when they log in. Like a region, it takes messages and steps, on one thread at a time.
 */
public final class Roster {
    private static final int STATUS_TICKS = 2 * Rules.TICKS_PER_SECOND;

    /** With more players than this, word of each one's coming and going would drown the chat. */
    private static final int MAX_PLAYERS_TO_ANNOUNCE = 20;

    private static final int MAX_LOOKUPS_PER_NAME = 8;

    /** One name, kept while anyone plays under it or is trying to. */
    private static final class Entry {
        final String nameKey;
        int lookups;
        ToRoster.@Nullable Found playing;

        /** A login that waits for {@link #playing} to leave. */
        ToRoster.@Nullable Found next;

        /** Newer than what a lookup under way may have read. */
        @Nullable
        Position position;

        Entry(String nameKey) {
            this.nameKey = nameKey;
        }
    }

    private final Settings.Server settings;
    private final TilePos spawn;
    private final List<GatewayId> gateways;
    private final Post post;
    private final Queue<ToRoster> inbox = new ArrayDeque<>();
    private final Map<String, Entry> byName = new HashMap<>();
    private final Map<Seat, Entry> bySeat = new HashMap<>();
    private long admissions;
    private int announcedPlayers;

    public Roster(Settings.Server settings, TilePos spawn, List<GatewayId> gateways, Post post) {
        this.settings = settings;
        this.spawn = spawn;
        this.gateways = gateways;
        this.post = post;
    }

    public void deliver(ToRoster message) {
        inbox.add(message);
    }

    public void step(long tick) {
        for (ToRoster message = inbox.poll(); message != null; message = inbox.poll()) {
            apply(message);
        }
        if (tick % STATUS_TICKS == 0 && players() != announcedPlayers) {
            broadcast(new ServerMessage.Status(status()));
            announcedPlayers = players();
        }
    }

    public int players() {
        return bySeat.size();
    }

    private void apply(ToRoster message) {
        if (message instanceof ToRoster.Login login) {
            lookUp(login);
        } else if (message instanceof ToRoster.Found found) {
            decide(found);
        } else if (message instanceof ToRoster.LookupFailed failed) {
            deny(failed.login(), GoodbyeReason.FAILED, "The server cannot save just now, so it lets nobody in.");
            forgetIfUnused(endLookup(failed.login()));
        } else if (message instanceof ToRoster.Located located) {
            Entry entry = bySeat.get(located.seat());
            if (entry != null) {
                remember(entry, located.position());
            }
        } else if (message instanceof ToRoster.Left left) {
            release(left);
        } else if (message instanceof ToRoster.Said said) {
            broadcast(said.chat());
        }
    }

    private void lookUp(ToRoster.Login login) {
        String nameKey = login.candidate().nameKey();
        if (!byName.containsKey(nameKey) && byName.size() >= settings.maxPlayers()) {
            deny(login, GoodbyeReason.FULL, "The server is full. Try again in a while.");
            return;
        }
        Entry entry = byName.computeIfAbsent(nameKey, Entry::new);
        if (entry.lookups == MAX_LOOKUPS_PER_NAME) {
            deny(login, GoodbyeReason.FAILED, "Too many logins to that name are under way.");
            return;
        }
        entry.lookups++;
        post.send(new ToStorage.Find(login));
    }

    private Entry endLookup(ToRoster.Login login) {
        Entry entry = Objects.requireNonNull(byName.get(login.candidate().nameKey()));
        entry.lookups--;
        return entry;
    }

    private void decide(ToRoster.Found found) {
        ToRoster.Login login = found.login();
        Entry entry = endLookup(login);
        byte[] stored = found.account().tokenHash();
        boolean isNew = MessageDigest.isEqual(stored, login.candidate().tokenHash());
        if (!isNew && !MessageDigest.isEqual(stored, login.offeredHash())) {
            deny(login, GoodbyeReason.NAME_TAKEN, "Another player has that name. Choose a different one.");
            forgetIfUnused(entry);
        } else if (entry.playing == null) {
            admit(entry, found);
        } else {
            Seat old = entry.playing.login().seat();
            post.send(old.gateway(), new ToGateway.Evicted(old.session()));
            if (entry.next != null) {
                deny(entry.next.login(), GoodbyeReason.LOGGED_IN_ELSEWHERE, "You have logged in somewhere else.");
            }
            entry.next = found;
        }
    }

    private void admit(Entry entry, ToRoster.Found found) {
        Seat seat = found.login().seat();
        Account account = found.account();
        announce(account.name() + " joined.");
        entry.playing = found;
        bySeat.put(seat, entry);
        Position position = entry.position != null
                ? entry.position
                : Objects.requireNonNullElse(account.position(), Position.middleOf(spawn));
        // The login's number in the high half puts each of its hops after all those of earlier logins.
        long hop = ++admissions << Integer.SIZE;
        post.send(seat.gateway(), new ToGateway.Admitted(seat.session(), account, position, hop, status()));
        announcedPlayers = -1;
    }

    private void release(ToRoster.Left left) {
        Entry entry = bySeat.remove(left.seat());
        if (entry == null) {
            return;
        }
        remember(entry, left.position());
        announce(Objects.requireNonNull(entry.playing).account().name() + " left.");
        entry.playing = null;
        ToRoster.Found next = entry.next;
        entry.next = null;
        if (next != null) {
            admit(entry, next);
        }
        forgetIfUnused(entry);
    }

    private void remember(Entry entry, Position position) {
        if (!position.equals(entry.position)) {
            entry.position = position;
            long account = Objects.requireNonNull(entry.playing).account().id();
            post.send(new ToStorage.Remember(new Whereabouts(account, position)));
        }
    }

    private void forgetIfUnused(Entry entry) {
        if (entry.playing == null && entry.lookups == 0) {
            byName.remove(entry.nameKey);
        }
    }

    private String status() {
        return settings.name() + " · " + players() + " online";
    }

    private void deny(ToRoster.Login login, GoodbyeReason reason, String text) {
        post.send(login.seat().gateway(), new ToGateway.Denied(login.seat().session(), reason, text));
    }

    private void announce(String news) {
        if (players() < MAX_PLAYERS_TO_ANNOUNCE) {
            broadcast(new ServerMessage.Chat(0, "", news));
        }
    }

    private void broadcast(ServerMessage message) {
        var broadcast = new ToGateway.Broadcast(Wire.encode(message));
        gateways.forEach(gateway -> post.send(gateway, broadcast));
    }
}
