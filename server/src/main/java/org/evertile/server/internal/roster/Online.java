package org.evertile.server.internal.roster;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.PlayerQuery;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.rules.Names;
import org.jspecify.annotations.Nullable;

/** Who is playing. Only the roster changes it, and any thread may read it. */
public final class Online {
    private final Map<Seat, Presence> bySeat = new ConcurrentHashMap<>();
    private final Map<Long, Presence> byAccount = new ConcurrentHashMap<>();
    private final NavigableMap<String, Presence> byName = new ConcurrentSkipListMap<>();

    public int count() {
        return bySeat.size();
    }

    public @Nullable Presence at(Seat seat) {
        return bySeat.get(seat);
    }

    public @Nullable Presence withId(long account) {
        return byAccount.get(account);
    }

    public @Nullable Presence named(String name) {
        return byName.get(Names.key(name));
    }

    /** In the order of their names. */
    public Stream<Presence> startingWith(String start) {
        String key = Names.key(start);
        return byName.tailMap(key).entrySet().stream()
                .takeWhile(entry -> entry.getKey().startsWith(key))
                .map(Map.Entry::getValue);
    }

    ToDesk.Players search(long ticket, PlayerQuery query) {
        Stream<Map.Entry<String, Presence>> candidates = query.account() == 0
                ? byName.entrySet().stream()
                : Stream.ofNullable(withId(query.account())).map(player -> Map.entry(Names.key(player.name()), player));
        List<Map.Entry<String, Presence>> matches = candidates
                .filter(each -> each.getKey().contains(query.containing())
                        && each.getValue().isWithin(query.within()))
                .toList();
        List<ToDesk.Players.Listing> page = matches.stream()
                .dropWhile(each -> each.getKey().compareTo(query.after()) <= 0)
                .limit(query.limit())
                .map(each -> each.getValue().listing())
                .toList();
        return new ToDesk.Players(ticket, matches.size(), page);
    }

    public void clear() {
        List.copyOf(bySeat.values()).forEach(this::remove);
    }

    void add(Presence player) {
        bySeat.put(player.seat(), player);
        byAccount.put(player.account.id(), player);
        byName.put(Names.key(player.name()), player);
    }

    void remove(Presence player) {
        bySeat.remove(player.seat());
        byAccount.remove(player.account.id());
        byName.remove(Names.key(player.name()));
    }
}
