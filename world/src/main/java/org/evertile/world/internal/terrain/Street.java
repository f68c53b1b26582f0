package org.evertile.world.internal.terrain;

/** A straight way out of a settlement. It bridges a river, stops at a cliff, and ends as a pier at a shore. */
record Street(Heading heading, int length, boolean endsInPier) {
    private static final int STRIDE = 2;
    private static final int PIER_LENGTH = 8;
    private static final int LONGEST_BRIDGE = 14;

    /** Stays within {@code radius}, pier and all. */
    static Street survey(Plot plot, Heading heading, int radius) {
        int lastDry = 0;
        for (int ahead = STRIDE; ahead < radius && ahead - lastDry <= LONGEST_BRIDGE; ahead += STRIDE) {
            Climate here = plot.climate(heading.x(ahead, 0), heading.y(ahead, 0));
            if (here.shore() < -1) {
                return pier(plot, heading, ahead, radius);
            }
            if (here.terrace() > 0) {
                break;
            }
            lastDry = here.water() > 0.5 ? ahead : lastDry;
        }
        return new Street(heading, lastDry, false);
    }

    private static Street pier(Plot plot, Heading heading, int shore, int radius) {
        int end = Math.min(shore + PIER_LENGTH, radius);
        while (end > shore && plot.climate(heading.x(end, 0), heading.y(end, 0)).shore() > -2) {
            end--;
        }
        return new Street(heading, end, true);
    }

    /** Paves no farther than {@code needed}, unless that would leave a pier unbuilt. */
    void draw(Plot plot, int needed) {
        plot.pave(heading.box(0, -1, endsInPier ? length : Math.min(length, needed), 1));
        if (endsInPier) {
            Box head = heading.box(length - 2, -3, length, 3);
            plot.erase(head, Layer.OBJECT);
            plot.fill(head, Tile.PLANKS);
            plot.put(heading.x(length, -3), heading.y(length, -3), Tile.LANTERN);
            plot.put(heading.x(length, 3), heading.y(length, 3), Tile.BARREL);
        }
    }
}
