package org.evertile.protocol.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Audited;
import org.evertile.protocol.message.ServerMessage.CellSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkCached;
import org.evertile.protocol.message.ServerMessage.ChunkClaims;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.protocol.message.ServerMessage.Standing;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.protocol.message.Sighting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ada, who is entity 1, sees chunk -1,-1 alone. */
class ClaimsTest {
    private static final ChunkSnapshot MEADOW = new ChunkSnapshot(-1, -1, 7, new byte[] {1, 1, 1});
    private static final CellSnapshot CELL =
            new CellSnapshot(-1, -1, List.of(new Sighting(new Course(1, 3960, 3960, 0, 0), 0, "Ada")));
    private static final Claim BOS = new Claim(-64, -64, 32, 32, "Bo", List.of(2L));
    private static final Claim SHARED = new Claim(-32, -32, 32, 32, "Cy", List.of(3L, 1L));
    private static final Claim SPAWN = new Claim(-8, -8, 8, 8, "", List.of());

    private final Replica replica = new Replica(request -> {});

    @BeforeEach
    void join() {
        hear(new Welcome(1, "Ada", "", -3720, -3720, 48, 6, 0, 0), MEADOW, claims(BOS, SHARED, SPAWN), CELL);
    }

    @Test
    void adaBuildsOnFreeLandAndAFriendsButNotOnAStrangersOrAtTheSpawnOrOutOfSight() {
        assertTrue(replica.mayBuildAt(-32, -33));
        assertTrue(replica.mayBuildAt(-9, -8));
        assertFalse(replica.mayBuildAt(-33, -33));
        assertFalse(replica.mayBuildAt(-8, -8));
        assertFalse(replica.mayBuildAt(0, -40));
        assertEquals(Optional.of(BOS), replica.claimAt(-64, -64));
        assertEquals(Optional.of(SPAWN), replica.claimAt(-1, -1));
    }

    @Test
    void aModeratorBuildsAnywhereUntilDemoted() {
        hear(new Standing("moderator", true));
        assertTrue(replica.mayBuildAt(-33, -33) && replica.mayBuildAt(-8, -8));

        hear(new Standing("player", true));
        assertFalse(replica.mayBuildAt(-33, -33));
    }

    @Test
    void aChunkThatStartsAgainOrLeavesHasNoClaims() {
        for (ServerMessage clearing : List.of(MEADOW, new ChunkCached(-1, -1, 7), new ChunkUnload(-1, -1))) {
            hear(claims(BOS), clearing);
            assertEquals(Optional.empty(), replica.claimAt(-64, -64));
        }
        hear(claims(BOS));
        assertEquals(List.of("chunk -1,-1 got claims, but is not held"), replica.mismatches());
    }

    @Test
    void aClaimAtTheEdgeOfTheWorldHoldsItsLastTile() {
        int last = Integer.MAX_VALUE;
        var corner = new Claim(last - 31, last - 31, 32, 32, "Bo", List.of(2L));
        hear(new ChunkCached(last >> 6, last >> 6, 7), new ChunkClaims(last >> 6, last >> 6, List.of(corner)));

        assertEquals(Optional.of(corner), replica.claimAt(last, last));
    }

    @Test
    void anAuditPassesThoughClaimsChangeBeforeAndAfterTheSnapshot() {
        assertEquals(List.of(), audit(claims(BOS, SPAWN), MEADOW, claims(SPAWN, BOS), claims()));
        assertEquals(List.of(), audit(MEADOW, claims(BOS)));
    }

    @Test
    void anAuditFindsClaimsThatDiffer() {
        String fault = audit(MEADOW, claims(BOS, SPAWN)).get(0);

        assertTrue(fault.matches("chunk -1,-1 has the claims .*Cy.*, but the server has .*"), fault);
    }

    @Test
    void anAuditFindsClaimsThatTheServerNoLongerHas() {
        assertEquals(List.of("chunk -1,-1 has claims that were not resent"), audit(MEADOW));
    }

    private List<String> audit(ServerMessage... resent) {
        var result = replica.audit();
        hear(resent);
        hear(CELL, new Audited());
        return result.join();
    }

    private void hear(ServerMessage... messages) {
        Stream.of(messages).forEach(replica);
    }

    private static ChunkClaims claims(Claim... claims) {
        return new ChunkClaims(-1, -1, List.of(claims));
    }
}
