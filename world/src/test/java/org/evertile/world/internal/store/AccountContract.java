package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Claims.Outcome;
import org.junit.jupiter.api.Test;

/** What every kind of store promises about accounts and claims, and about a second process that changes them. */
abstract class AccountContract extends StoreStory {
    AccountContract(String location) {
        super(location);
    }

    @Test
    void anAccountIsMadeOnceAndRemembersItsPlace() {
        List<Account> made = store.accounts()
                .findOrCreate(List.of(newGuest("Zoë", null, 1), newGuest("Bo", null, 2), newGuest("ZOË", null, 3)));
        assertEquals(List.of(1L, 2L, 1L), ids(made));
        assertNull(made.get(0).position());

        var far = new Position(Grid.MIN_POSITION, Grid.MAX_POSITION);
        store.commit(new Batch(
                List.of(), List.of(), List.of(new Whereabouts(1, far, 9), new Whereabouts(77, far, 9)), List.of()));
        restart();

        Account found = store.accounts().named("zoë");
        assertEquals(new Account(1, "Zoë", Role.GUEST, null, found.tokenHashes(), far, null, null, null, 1, 9), found);
        assertArrayEquals("Zoë".getBytes(UTF_8), found.tokenHashes().get(0));
        assertEquals(List.of(2L), ids(store.accounts().list(1, 9)));
        assertEquals(0, store.revision());
    }

    @Test
    void aLateSaveDoesNotPutAPlayerBack() {
        long id = guest("Ada");
        for (long time : new long[] {50, 300, 200}) {
            var seen = new Whereabouts(id, new Position(time, 0), time);
            store.commit(new Batch(List.of(), List.of(), List.of(seen), List.of()));
            assertEquals(
                    new Position(time == 200 ? 300 : time, 0),
                    store.accounts().withId(id).position());
        }
    }

    @Test
    void anUpdateIsSavedWholeOrNotAtAll() {
        long id = guest("Ada");
        var ban = new Sanction(Sanction.FOREVER, "'); DROP TABLE account; -- 😀", "Bo", "192.0.2.1");
        var mute = new Sanction(5, "", "", null);
        var home = new TilePos(Integer.MIN_VALUE, 0);
        store.accounts()
                .update(
                        id,
                        account -> account.withRole(Role.ADMIN)
                                .withPasswordHash("secret")
                                .withTokenHashes(List.of())
                                .withHome(home)
                                .withBan(ban)
                                .withMute(mute));
        assertThrows(
                ArithmeticException.class,
                () -> store.accounts().update(id, account -> {
                    throw new ArithmeticException();
                }));

        Account found = store.accounts().update(id, account -> account);
        assertEquals(new Account(id, "Ada", Role.ADMIN, "secret", List.of(), null, home, ban, mute, 100, 100), found);
        assertFalse(found.toString().contains("secret"));
        assertEquals(1, store.revision());
        assertNull(store.accounts().update(99, account -> account));
        assertNull(store.accounts().named("a\0da"));
    }

    @Test
    void aBannedAddressMakesNoNewAccountWhileTheBanHolds() {
        guest("Known");
        store.accounts().update(guest("Vandal"), account -> account.withBan(new Sanction(500, "", "", "192.0.2.1")));

        List<Account> found = store.accounts()
                .findOrCreate(List.of(
                        newGuest("Again", "192.0.2.1", 499), newGuest("Known", "192.0.2.1", 499),
                        newGuest("Other", "192.0.2.2", 499), newGuest("Later", "192.0.2.1", 500)));
        assertNull(found.get(0));
        assertEquals(List.of(1L, 3L, 4L), ids(found.subList(1, 4)));
    }

    @Test
    void onlyAbandonedGuestsExpireAndTheirIdsAreNotUsedAgain() {
        store.accounts().update(guest("Player"), account -> account.withRole(Role.PLAYER));
        store.accounts().update(guest("Banned"), account -> account.withBan(new Sanction(901, "", "", null)));
        store.accounts().update(guest("Muted"), account -> account.withMute(new Sanction(901, "", "", null)));
        var seen = new Whereabouts(guest("Active"), new Position(0, 0), 200);
        store.commit(new Batch(List.of(), List.of(), List.of(seen), List.of()));
        store.accounts().update(guest("Forgiven"), account -> account.withBan(new Sanction(900, "", "", null)));
        store.claims().claim(guest("Gone"), 0, 0, 1);

        assertEquals(1, store.accounts().expireGuests(200, 900, 1));
        assertEquals(1, store.accounts().expireGuests(200, 900, 9));
        assertEquals(List.of(1L, 2L, 3L, 4L), ids(store.accounts().list(0, 9)));
        assertEquals(7, guest("Gone"));
        assertEquals(Outcome.DONE, store.claims().claim(7, 0, 0, 1));
    }

    @Test
    void landHasOneOwnerWhoMayShareIt() {
        long ada = guest("Ada");
        long bo = guest("Bo");
        Claims claims = store.claims();
        assertEquals(Outcome.DONE, claims.claim(ada, -1, -2, 2));
        assertEquals(Outcome.DONE, claims.claim(ada, -3, -2, 2));
        assertEquals(Outcome.DONE, claims.claim(ada, -3, -2, 2));
        assertEquals(Outcome.TOO_MANY, claims.claim(ada, 0, 0, 2));
        assertEquals(Outcome.TAKEN, claims.claim(bo, -1, -2, 2));
        assertEquals(Outcome.TAKEN, claims.claim(99, 5, 5, 2));
        assertEquals(Outcome.DONE, claims.trust(ada, bo, 1));
        assertEquals(Outcome.TOO_MANY, claims.trust(ada, guest("Cy"), 1));

        var shared = new Claim(-1, -2, ada, "Ada", List.of(bo));
        var chunk = new ChunkPos(-1, -1);
        assertEquals(new ChunkClaims(chunk, store.revision(), List.of(shared)), claims.in(chunk));
        assertEquals(List.of(shared), claims.within(new Area(-64, -33, 33, 1), 9));
        assertEquals(List.of(bo), ids(claims.friendsOf(ada)));

        assertFalse(claims.release(-1, -2, bo));
        assertTrue(claims.release(-1, -2, ada));
        assertTrue(claims.untrust(ada, bo));
        assertFalse(claims.untrust(ada, bo));
        assertEquals(List.of(new Claim(-3, -2, ada, "Ada", List.of())), claims.of(ada));
    }

    @Test
    void aServerLearnsWhatAnotherProcessChanged() {
        long ada = guest("Ada");
        long bo = guest("Bo");
        store.claims().claim(ada, -1, 0, 1);
        store.claims().claim(bo, 2, 0, 1);
        store.claims().trust(ada, bo, 1);
        store.claims().trust(bo, ada, 1);
        long before = store.revision();
        try (Store beside = Stores.openBeside(location)) {
            beside.accounts().update(ada, account -> account.withRole(Role.MODERATOR));
            assertTrue(beside.accounts().delete(bo));
            assertFalse(beside.accounts().delete(bo));
        }

        Changes changes = store.changesSince(before);
        long now = store.revision();
        assertEquals(
                List.of(Role.MODERATOR),
                changes.accounts().stream().map(Account::role).toList());
        assertEquals(List.of(bo), changes.deletedAccounts());
        assertEquals(
                List.of(
                        new ChunkClaims(new ChunkPos(-1, 0), now, List.of(new Claim(-1, 0, ada, "Ada", List.of()))),
                        new ChunkClaims(new ChunkPos(1, 0), now, List.of())),
                changes.claims());
        assertEquals(new Changes(now, List.of(), List.of(), List.of(), false), store.changesSince(changes.revision()));
    }

    @Test
    void twoWritersLoseNoUpdateAndAWatcherMissesNone() {
        long shared = guest("Shared");
        List<Long> others =
                IntStream.range(0, 40).mapToObj(i -> guest("Guest " + i)).toList();
        store.accounts().update(shared, account -> account.withHome(new TilePos(0, 0)));
        var seen = new HashSet<Long>();
        try (Store beside = Stores.openBeside(location)) {
            var both = CompletableFuture.allOf(
                    work(store, shared, others.subList(0, 20)), work(beside, shared, others.subList(20, 40)));
            long revision = 0;
            for (boolean last = false; !last; ) {
                last = both.isDone();
                Changes changes = store.changesSince(revision);
                seen.addAll(changes.deletedAccounts());
                revision = changes.revision();
            }
            both.join();
        }
        assertEquals(40, store.accounts().withId(shared).home().x());
        assertEquals(Set.copyOf(others), seen);
    }

    private static CompletableFuture<Void> work(Store writer, long shared, List<Long> toDelete) {
        Runnable work = () -> toDelete.forEach(id -> {
            writer.accounts()
                    .update(
                            shared,
                            account ->
                                    account.withHome(new TilePos(account.home().x() + 1, 0)));
            writer.accounts().delete(id);
        });
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }

    @Test
    void whileAnotherProcessHoldsTheWriteLockReadsWorkAndAProbeFails() {
        long id = guest("Ada");
        try (Store beside = Stores.openBeside(location)) {
            beside.accounts().update(id, account -> {
                assertFalse(assertRefused(store::probe, "locked").isDamage());
                assertEquals(id, store.accounts().named("ada").id());
                return account;
            });
        }
        store.probe();
    }

    private static List<Long> ids(List<Account> accounts) {
        return accounts.stream().map(Account::id).toList();
    }
}
