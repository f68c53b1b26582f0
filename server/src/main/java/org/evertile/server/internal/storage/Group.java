package org.evertile.server.internal.storage;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Batch;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Whereabouts;

/** Requests that go to the disk together, so that one sync serves them all. */
final class Group {
    private final List<ToStorage.Commit> commits = new ArrayList<>();
    private final Long2ObjectMap<Whereabouts> whereabouts = new Long2ObjectOpenHashMap<>();
    private final List<ToRoster.Login> logins = new ArrayList<>();

    void add(ToStorage request) {
        if (request instanceof ToStorage.Commit commit) {
            commits.add(commit);
        } else if (request instanceof ToStorage.Remember remember) {
            whereabouts.put(remember.whereabouts().account(), remember.whereabouts());
        } else {
            logins.add(((ToStorage.Find) request).login());
        }
    }

    boolean isEmpty() {
        return commits.isEmpty() && whereabouts.isEmpty() && logins.isEmpty();
    }

    /** Answers each request after it is on disk, and drops it. If this throws, it can be called again for the rest. */
    void writeTo(Store store, Post post) {
        if (!commits.isEmpty() || !whereabouts.isEmpty()) {
            store.commit(new Batch(
                    gather(ToStorage.Commit::chunks),
                    gather(ToStorage.Commit::edits),
                    List.copyOf(whereabouts.values()),
                    gather(ToStorage.Commit::finishedFillParts)));
            commits.forEach(commit -> post.send(commit.region(), new ToRegion.Committed()));
            commits.clear();
            whereabouts.clear();
        }
        if (!logins.isEmpty()) {
            List<Account> accounts = store.findOrCreateAccounts(
                    logins.stream().map(ToRoster.Login::candidate).toList());
            for (int i = 0; i < logins.size(); i++) {
                post.send(new ToRoster.Found(logins.get(i), accounts.get(i)));
            }
            logins.clear();
        }
    }

    /** Edits can wait for the disk, but someone at the door should not have to. */
    void failLogins(Post post) {
        logins.forEach(login -> post.send(new ToRoster.LookupFailed(login)));
        logins.clear();
    }

    private <T> List<T> gather(Function<ToStorage.Commit, List<T>> part) {
        return commits.stream().map(part).flatMap(List::stream).toList();
    }
}
