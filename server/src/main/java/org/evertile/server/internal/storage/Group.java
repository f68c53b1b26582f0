package org.evertile.server.internal.storage;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.world.internal.store.Batch;
import org.evertile.world.internal.store.Fence;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Whereabouts;

/** Writes that go to the disk together, so that one sync serves them all. */
final class Group {
    private final List<ToStorage.Commit> commits = new ArrayList<>();
    private final Long2ObjectMap<Whereabouts> whereabouts = new Long2ObjectOpenHashMap<>();

    void add(ToStorage.Commit commit) {
        commits.add(commit);
    }

    void add(Whereabouts latest) {
        whereabouts.put(latest.account(), latest);
    }

    void takeAll(Group newer) {
        commits.addAll(newer.commits);
        whereabouts.putAll(newer.whereabouts);
        newer.clear();
    }

    boolean isEmpty() {
        return commits.isEmpty() && whereabouts.isEmpty();
    }

    /** Answers the regions once all is on disk, and is then empty. If this throws, it can be called again. */
    void writeTo(Store store, boolean fenced, Post post) {
        store.commit(new Batch(
                gather(ToStorage.Commit::chunks),
                gather(ToStorage.Commit::edits),
                List.copyOf(whereabouts.values()),
                gather(ToStorage.Commit::finishedParts),
                gather(ToStorage.Commit::tables).stream()
                        .map(each -> TableLoader.rowOf(each.shelf(), each.volume()))
                        .toList(),
                fenced ? gather(commit -> List.of(new Fence(commit.region().key(), commit.epoch()))) : List.of()));
        commits.forEach(commit -> post.send(commit.region(), new ToRegion.Committed()));
        clear();
    }

    private void clear() {
        commits.clear();
        whereabouts.clear();
    }

    private <T> List<T> gather(Function<ToStorage.Commit, List<T>> part) {
        return commits.stream().map(part).flatMap(List::stream).toList();
    }
}
