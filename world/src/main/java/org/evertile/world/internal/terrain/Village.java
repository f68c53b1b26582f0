package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

/** A square with a well, two crossing streets, and rows of houses and fields wherever the land allows. */
final class Village {
    /** Where one stands to see the square: south of the well. */
    static final int SPAWN_Y = 2;

    private static final Box SQUARE = new Box(-4, -4, 4, 4);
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
        int northmost = 7;
        int southmost = 7;
        for (Heading side : new Heading[] {Heading.WEST, Heading.EAST}) {
            Street high = Street.survey(plot, side, RADIUS);
            int reach = buildRow(side, new Row(-1, 7, Math.min(high.length(), dice.between(22, 28)), 0));
            high.draw(plot, Math.max(reach, 7));
            northmost = Math.max(northmost, buildLane(side, north, new Row(-dice.between(12, 13), 4, 23, 15)));
            southmost = Math.max(southmost, buildLane(side, south, new Row(dice.between(13, 14), 4, 26, 30)));
            southmost = Math.max(southmost, buildLane(side, south, new Row(25, 4, dice.between(8, 22), 85)));
        }
        north.draw(plot, northmost);
        south.draw(plot, southmost);
        buildSquare();
    }

    /** Returns how far the street must go to meet the lane: 0 if nothing was built. */
    private int buildLane(Heading side, Street street, Row row) {
        int distance = Math.abs(row.lane()) + 1;
        int reach = street.length() < distance + (street.endsInPier() ? 4 : 0) ? 0 : buildRow(side, row);
        if (reach == 0) {
            return 0;
        }
        plot.pave(side.box(0, row.lane(), reach, row.lane() + 1));
        return distance;
    }

    /** Returns how far the lane must go to serve every lot: 0 if nothing was built. */
    private int buildRow(Heading side, Row row) {
        int reach = 0;
        int start = row.nearest() + dice.between(0, 1);
        while (start + 5 <= row.farthest()) {
            int end = Math.min(start + dice.between(5, 8), row.farthest());
            int front = row.lane() - 2;
            Box lot = side.box(start, front - dice.between(4, 5), end, front);
            if (!plot.isBuildable(lot)) {
                start += 4;
                continue;
            }
            if (dice.percent(row.percentFields())) {
                buildField(lot);
            } else {
                House.suiting(climate, dice).build(plot, lot, dice);
            }
            reach = end;
            start = end + dice.between(3, 5);
        }
        return reach;
    }

    private void buildField(Box lot) {
        Box fence = new Box(lot.left(), lot.top(), lot.right(), lot.bottom() + 1);
        Box soil = fence.grow(-1);
        plot.level(fence.grow(1));
        plot.outline(fence, FENCE);
        plot.fill(soil, FIELD);
        Tile crop = dice.percent(80) ? WHEAT : FLOWERS;
        int rowSpacing = dice.percent(70) ? 1 : 2;
        for (int y = soil.top(); y <= soil.bottom(); y += rowSpacing) {
            plot.fill(new Box(soil.left(), y, soil.right(), y), crop);
        }
        plot.pave(Box.at(dice.between(soil.left() + 1, soil.right() - 1), fence.bottom()));
    }

    private void buildSquare() {
        plot.level(SQUARE.grow(1));
        plot.fill(SQUARE, PAVING);
        plot.put(0, -1, WELL);
        for (int x = SQUARE.left(); x <= SQUARE.right(); x += SQUARE.width() - 1) {
            plot.put(x, SQUARE.top(), LANTERN);
            plot.put(x, SQUARE.bottom(), LANTERN);
        }
    }
}
