package org.evertile.world.internal.terrain;

/** The middle of a structure. */
record Site(long x, long y, Kind kind) {
    enum Kind {
        VILLAGE(5, 5, 30),
        FISHERY(4, 0, 30),
        FARM(9, 0, 16),
        MAZE(10, 11, 12),
        KEEP(8, 8, 10),
        CAMP(5, 6, 8),
        RUIN(9, 6, 14),
        STONE_CIRCLE(6, 7, 8),
        TEMPLE(10, 10, 14),
        SHRINE(6, 6, 8),
        OASIS(8, 10, 12);

        /** The land must be buildable this far out. */
        final int footing;
        /** Roads start this far out. */
        final int gate;
        /** Nothing is built farther out. */
        final int radius;

        Kind(int footing, int gate, int radius) {
            this.footing = footing;
            this.gate = gate;
            this.radius = radius;
        }
    }
}
