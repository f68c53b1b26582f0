package org.evertile.server.internal.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Changes;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.jspecify.annotations.Nullable;

/** Tells the roster and the regions what the store says of accounts and claims. Only the writer's thread may call it. */
final class Registry {
    private final Store store;
    private final Runnable onNewNames;
    private final Post post;
    private long revision;

    Registry(Store store, Runnable onNewNames, Post post) {
        this.onNewNames = onNewNames;
        this.store = store;
        this.post = post;
        this.revision = store.revision();
    }

    /** Answers every request, whatever fails. Known accounts are only read, so they get in while nothing can be saved. */
    void find(List<ToStorage.Find> requests, boolean canSave) {
        var newcomers = new ArrayList<ToStorage.Find>();
        for (ToStorage.Find request : requests) {
            try {
                Account known = store.accounts().named(request.nameKey());
                if (known != null || request.ifFree() == null) {
                    answer(request, known, ToRoster.Missed.Cause.NO_ACCOUNT);
                } else {
                    newcomers.add(request);
                }
            } catch (StoreException e) {
                fail(request);
            }
        }
        if (!canSave) {
            newcomers.forEach(this::fail);
        } else if (!newcomers.isEmpty()) {
            create(newcomers);
        }
    }

    /** This is the one way that changes take effect, so those by {@code account} work just as those by a chat command. */
    void passOnChanges() {
        Changes changes = store.changesSince(revision);
        if (changes.namesAdded()) {
            onNewNames.run();
        }
        revision = changes.revision();
        changes.deletedAccounts().forEach(account -> post.send(new ToRoster.Deleted(account)));
        changes.accounts().forEach(account -> post.send(new ToRoster.Changed(account)));
        changes.claims().forEach(claims -> post.send(RegionPos.of(claims.chunk()), new ToRegion.Claimed(claims)));
    }

    private void create(List<ToStorage.Find> newcomers) {
        try {
            List<@Nullable Account> made = store.accounts()
                    .findOrCreate(newcomers.stream()
                            .map(request -> Objects.requireNonNull(request.ifFree()))
                            .toList());
            for (int i = 0; i < newcomers.size(); i++) {
                answer(newcomers.get(i), made.get(i), ToRoster.Missed.Cause.ADDRESS_BANNED);
            }
        } catch (StoreException e) {
            newcomers.forEach(this::fail);
            throw e;
        }
    }

    private void fail(ToStorage.Find request) {
        answer(request, null, ToRoster.Missed.Cause.STORAGE_FAILED);
    }

    private void answer(ToStorage.Find request, @Nullable Account account, ToRoster.Missed.Cause ifNone) {
        post.send(
                account == null
                        ? new ToRoster.Missed(request.login(), ifNone)
                        : new ToRoster.Found(request.login(), account));
    }
}
