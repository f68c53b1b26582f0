package org.evertile.world.internal.terrain;

/** A square with a well, two crossing streets, and rows of houses and fields wherever the land allows. */
final class Village {
    /** Where one stands to see the square: south of the well. */
    static final int SPAWN_Y = 2;

    private static final int RADIUS = Site.Kind.VILLAGE.radius;

    /** The lane that a row of lots faces, how near to the middle and how far out it goes, and its share of fields. */
    private record Row(int lane, int nearest, int farthest, int percentFields) {}

    private final Plot plot;
    private final Dice dice;
    private final Climate climate;

    Village(Plot plot, Dice dice) {
        this.plot = plot;
        this.dice = dice;
        this.climate = plot.climate(0, 0);
    }

    void build() {
        Street north = Street.survey(plot, Heading.NORTH, RADIUS);
        Street south = Street.survey(plot, Heading.SOUTH, RADIUS);
        int northmost = 0;
        int southmost = 0;
        for (Heading side : new Heading[] {Heading.WEST, Heading.EAST}) {
            Street high = Street.survey(plot, side, RADIUS);
            int reach = buildRow(side, new Row(-1, 6, Math.min(high.length(), dice.between(20, 28)), 0));
            high.draw(plot, reach);
            Row upper = new Row(-dice.between(11, 13), 3, dice.between(9, 25), 15);
            Row lower = new Row(dice.between(13, 14), 4, dice.between(12, 27), 30);
            Row outskirts = new Row(lower.lane() + 10, 3, dice.between(2, 22), 85);
            northmost = Math.max(northmost, buildLane(side, north, upper));
            southmost = Math.max(southmost, buildLane(side, south, lower));
            southmost = Math.max(southmost, buildLane(side, south, outskirts));
        }
        north.draw(plot, northmost);
        south.draw(plot, southmost);
        Blueprints.SQUARE.draw(plot);
    }

    /** Returns how far the street must go to meet the lane: 0 if nothing was built. */
    private int buildLane(Heading side, Street street, Row row) {
        int distance = Math.abs(row.lane());
        int reach = street.length() < distance + (street.endsInPier() ? 4 : 0) ? 0 : buildRow(side, row);
        if (reach == 0) {
            return 0;
        }
        plot.pave(side.box(0, row.lane(), reach, row.lane()));
        return distance;
    }

    /** Returns how far the lane must go to serve every lot: 0 if nothing was built. */
    private int buildRow(Heading side, Row row) {
        int reach = 0;
        int start = row.nearest() + dice.between(0, 1);
        while (start + 5 <= row.farthest()) {
            int end = Math.min(start + dice.between(5, 8), row.farthest());
            int setback = dice.percent(35) ? 1 : 0;
            int front = row.lane() - 2 - setback;
            Box lot = side.box(start, front - dice.between(4, 5 - setback), end, front);
            if (!plot.isBuildable(lot)) {
                start += 2;
                continue;
            }
            if (dice.percent(row.percentFields())) {
                Garden.build(plot, new Box(lot.left(), lot.top(), lot.right(), row.lane() - 1), dice);
            } else {
                House.suiting(climate, dice).build(plot, lot, row.lane(), dice);
            }
            reach = end;
            start = end + dice.between(3, 4);
        }
        return reach;
    }
}
