package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.junit.jupiter.api.Test;

class IdleRegionsTest extends Story {
    private static final int REGIONS = 10;

    @Test
    void regionsThatFallIdleTogetherAreGivenBackTogether() {
        game.close();
        game = new Game(folder.resolve("world"), ClusterOfOne::new);
        game.fill(new Area(0, 0, REGIONS * RegionPos.TILES_ACROSS, 1), "floor", "planks");

        game.until(() -> game.cluster.releases > 0);
        game.tick(2 * Rules.TICKS_PER_SECOND);

        assertEquals(REGIONS, game.cluster.releases);
    }
}
