package org.evertile.server.internal.roster;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.NewAccount;
import org.evertile.world.internal.store.Whereabouts;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of who is online. It lets an account play in one place at a time, and is the only writer of where
 * players stand when they log in. Like a region, it takes messages and steps, on one thread at a time.
 *
 * <p>In a cluster it starts empty on whichever node gets it, and the gateways tell it who is playing.
 */
public final class Roster {
    private static final int MAX_LOOKUPS_PER_NAME = 8;
    /** One who stands still is noted this often all the same, so that they never count as gone for good. */
    private static final long SEEN_MILLIS = TimeUnit.HOURS.toMillis(1);

    private static final Door.Objection ELSEWHERE =
            new Door.Objection(GoodbyeReason.LOGGED_IN_ELSEWHERE, "You have logged in somewhere else.");

    /** One name, kept while anyone plays under it or is trying to. */
    private static final class Entry {
        final String nameKey;
        int lookups;

        @Nullable
        Presence playing;
        /** A login that waits for {@link #playing} to leave. It is looked up again then, since a ban may have come. */
        ToRoster.@Nullable Login next;
        /** Newer than what a lookup under way may have read. */
        @Nullable
        Whereabouts last;

        Entry(String nameKey) {
            this.nameKey = nameKey;
        }
    }

    private final long epoch;
    private final int maxPlayers;
    private final TilePos spawn;
    private final Post post;
    private final Online online;
    private final Door door;
    private final Crier crier;
    private final Queue<ToRoster> inbox = new ArrayDeque<>();
    private final Map<String, Entry> byName = new HashMap<>();
    private final Map<Seat, Entry> bySeat = new HashMap<>();
    private final Set<Seat> lookingUp = new HashSet<>();

    /** Where those stand who are being looked up, but are playing already. */
    private final Map<Seat, Position> resuming = new HashMap<>();

    /** Those whom an earlier roster let in, with its epoch. */
    private final Map<Seat, Long> inherited = new HashMap<>();

    private long tick;
    private long nowMillis;

    public Roster(Settings settings, long epoch, TilePos spawn, Online online, Post post) {
        this.epoch = epoch;

        this.online = online;
        this.maxPlayers = settings.server().maxPlayers();
        this.spawn = spawn;
        this.post = post;
        this.door = new Door(settings);
        this.crier = new Crier(settings.server().name(), online, post);
    }

    public void deliver(ToRoster message) {
        inbox.add(message);
    }

    public void step(long tick, long nowMillis) {
        this.tick = tick;
        this.nowMillis = nowMillis;
        for (ToRoster message = inbox.poll(); message != null; message = inbox.poll()) {
            apply(message);
        }
        crier.step(tick);
    }

    private void apply(ToRoster message) {
        if (message instanceof ToRoster.Located located) {
            locate(located);
        } else if (message instanceof ToRoster.Login login) {
            knock(login);
        } else if (message instanceof ToRoster.Resume resume) {
            resume(resume);
        } else if (message instanceof ToRoster.Found found && isAwaited(found.login())) {
            decide(found.login(), found.account());
        } else if (message instanceof ToRoster.Missed missed && isAwaited(missed.login())) {
            miss(missed);
        } else if (message instanceof ToRoster.Search search) {
            post.send(online.search(search.ticket(), search.query()));
        } else if (message instanceof NodeGone gone) {
            bySeat.keySet().stream().filter(gone::took).toList().forEach(seat -> release(seat, null));
        } else if (message instanceof ToRoster.Left left) {
            leave(left);
        } else if (message instanceof ToRoster.Said said) {
            Optional.ofNullable(online.at(said.seat()))
                    .ifPresent(speaker -> crier.relay(speaker, said.line(), tick, nowMillis));
        } else if (message instanceof ToRoster.Changed changed) {
            update(changed.account());
        } else if (message instanceof ToRoster.Deleted deleted) {
            sendOff(deleted.account(), new Door.Objection(GoodbyeReason.LOGGED_OUT, "Your account has been deleted."));
        } else if (message instanceof ToRoster.Kick kick) {
            sendOff(
                    kick.account(),
                    new Door.Objection(GoodbyeReason.KICKED, "You were kicked" + Sanctions.because(kick.reason())));
        }
    }

    private void knock(ToRoster.Login login) {
        if (knows(login)) {
            return;
        }
        Entry entry = byName.computeIfAbsent(Names.key(login.name()), Entry::new);
        Door.Objection objection;
        if (byName.size() > maxPlayers) {
            objection = new Door.Objection(GoodbyeReason.FULL, "The server is full. Try again in a while.");
        } else if (entry.lookups >= MAX_LOOKUPS_PER_NAME) {
            objection = new Door.Objection(GoodbyeReason.FAILED, "Too many logins to that name are under way.");
        } else {
            objection = door.knock(
                    login, entry.playing != null && entry.playing.address().equals(login.address()), tick);
        }
        if (objection == null) {
            lookUp(entry, login, door.guestFor(login, entry.nameKey, nowMillis));
        } else {
            dismiss(login.seat(), objection);
            forgetIfUnused(entry);
        }
    }

    /** The account is read again, since a ban may have come while there was no roster. */
    private void resume(ToRoster.Resume resume) {
        ToRoster.Login login = resume.login();
        if (!knows(login)) {
            door.count(login);
            lookUp(byName.computeIfAbsent(Names.key(login.name()), Entry::new), login, null);
        }
        // A late repeat of their login may be what is being looked up.
        if (isAwaited(login)) {
            inherited.put(login.seat(), resume.admittedBy());
            resuming.put(login.seat(), resume.position());
        }
    }

    private boolean knows(ToRoster.Login login) {
        Entry entry = byName.get(Names.key(login.name()));
        return lookingUp.contains(login.seat())
                || bySeat.containsKey(login.seat())
                || (entry != null && entry.next != null && entry.next.seat().equals(login.seat()));
    }

    /** It is not, if an earlier roster on this node asked. */
    private boolean isAwaited(ToRoster.Login login) {
        return lookingUp.contains(login.seat());
    }

    private void miss(ToRoster.Missed missed) {
        ToRoster.Login login = missed.login();
        Entry entry = endLookup(login);
        if (missed.cause() == ToRoster.Missed.Cause.STORAGE_FAILED && resuming.containsKey(login.seat())) {
            lookUp(entry, login, null);
        } else {
            turnAway(login, Door.explain(missed.cause()));
            forgetIfUnused(entry);
        }
    }

    private void lookUp(Entry entry, ToRoster.Login login, @Nullable NewAccount ifFree) {
        lookingUp.add(login.seat());
        entry.lookups++;
        post.send(new ToStorage.Find(login, entry.nameKey, ifFree));
    }

    private Entry endLookup(ToRoster.Login login) {
        Entry entry = Objects.requireNonNull(byName.get(Names.key(login.name())));
        entry.lookups--;
        lookingUp.remove(login.seat());
        return entry;
    }

    private void decide(ToRoster.Login login, Account account) {
        Entry entry = endLookup(login);
        Door.Objection objection = door.toEntering(login, account, nowMillis);
        if (objection != null) {
            turnAway(login, objection);
            forgetIfUnused(entry);
        } else if (entry.playing == null) {
            admit(entry, login, account);
        } else if (isOutdone(login, entry.playing.login) || (entry.next != null && isOutdone(login, entry.next))) {
            turnAway(login, ELSEWHERE);
        } else {
            dismiss(entry.playing.seat(), ELSEWHERE);
            if (entry.next != null) {
                turnAway(entry.next, ELSEWHERE);
            }
            entry.next = login;
        }
    }

    /** Two rosters may each have let the account in. The later login stays, whichever is heard of first. */
    private boolean isOutdone(ToRoster.Login login, ToRoster.Login rival) {
        return admittedBy(login) < admittedBy(rival);
    }

    private long admittedBy(ToRoster.Login login) {
        return inherited.getOrDefault(login.seat(), epoch);
    }

    private void admit(Entry entry, ToRoster.Login login, Account account) {
        Position resumed = resuming.remove(login.seat());
        Position position = resumed != null ? resumed : lastPosition(entry, account);
        var player = new Presence(login, Door.keyTo(account, login), account, position);
        if (resumed == null) {
            crier.announce(player, "joined");
        } else {
            crier.recount();
        }
        entry.playing = player;
        bySeat.put(login.seat(), entry);
        online.add(player);

        post.send(
                login.seat().gateway(),
                new ToGateway.Admitted(login.seat().session(), account, position, nowMillis, epoch, crier.status()));
    }

    private Position lastPosition(Entry entry, Account account) {
        return entry.last != null && entry.last.account() == account.id()
                ? entry.last.position()
                : Objects.requireNonNullElse(account.position(), Position.middleOf(spawn));
    }

    private void update(Account account) {
        Presence player = online.withId(account.id());
        if (player == null) {
            return;
        }
        Account before = player.account;
        player.account = account;
        Door.Objection objection = Door.toStaying(player, before, nowMillis);
        if (objection != null) {
            dismiss(player.seat(), objection);
            return;
        }
        var standing = ToGateway.Standing.of(player.seat().session(), account);
        if (!standing.equals(ToGateway.Standing.of(player.seat().session(), before))) {
            post.send(player.seat().gateway(), standing);
        }
        if (!Objects.equals(before.mute(), account.mute())) {
            post.tell(
                    player.seat(),
                    Objects.requireNonNullElse(Sanctions.muteOn(account, nowMillis), "You may speak again."));
        }
    }

    private void locate(ToRoster.Located located) {
        Entry entry = bySeat.get(located.seat());
        if (entry != null) {
            Objects.requireNonNull(entry.playing).position = located.position();
            if (located.worthSaving()) {
                remember(entry, located.position());
            }
        }
    }

    private void leave(ToRoster.Left left) {
        post.send(left.seat().gateway(), new ToGateway.Released(left.seat().session()));
        Position position = left.position();
        if (bySeat.containsKey(left.seat())) {
            release(left.seat(), position);
        } else if (position != null && online.withId(left.account()) == null) {
            // They logged in with an earlier roster, and left before this one knew of them.
            post.send(new ToStorage.Remember(new Whereabouts(left.account(), position, nowMillis)));
            resuming.replace(left.seat(), position);
        }
    }

    private void release(Seat seat, @Nullable Position position) {
        Entry entry = Objects.requireNonNull(bySeat.remove(seat));
        Presence player = Objects.requireNonNull(entry.playing);
        remember(entry, Objects.requireNonNullElse(position, player.position));
        online.remove(player);
        inherited.remove(seat);
        door.letGo(player.login);
        crier.announce(player, "left");
        entry.playing = null;
        if (entry.next != null) {
            lookUp(entry, entry.next, null);
            entry.next = null;
        }
        forgetIfUnused(entry);
    }

    private void remember(Entry entry, Position position) {
        var now = new Whereabouts(Objects.requireNonNull(entry.playing).account.id(), position, nowMillis);
        Whereabouts last = entry.last;
        if (last == null
                || last.account() != now.account()
                || !last.position().equals(position)
                || nowMillis - last.timeMillis() > SEEN_MILLIS) {
            entry.last = now;
            post.send(new ToStorage.Remember(now));
        }
    }

    private void forgetIfUnused(Entry entry) {
        if (entry.playing == null && entry.lookups == 0) {
            byName.remove(entry.nameKey);
        }
    }

    private void sendOff(long account, Door.Objection objection) {
        Presence player = online.withId(account);
        if (player != null) {
            dismiss(player.seat(), objection);
        }
    }

    private void turnAway(ToRoster.Login login, Door.Objection objection) {
        resuming.remove(login.seat());
        inherited.remove(login.seat());
        door.letGo(login);
        dismiss(login.seat(), objection);
    }

    private void dismiss(Seat seat, Door.Objection objection) {
        post.dismiss(seat, objection.reason(), objection.text());
    }
}
