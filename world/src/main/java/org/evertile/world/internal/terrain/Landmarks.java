package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

/** The structures that stand alone, and differ from one to the next. */
final class Landmarks {
    private final Plot plot;
    private final Dice dice;

    Landmarks(Plot plot, Dice dice) {
        this.plot = plot;
        this.dice = dice;
    }

    /** A farmhouse and its fields, in the four corners of a crossing. */
    void farm() {
        plot.pave(new Box(-13, 0, 14, 1));
        plot.pave(new Box(0, 0, 1, 13));
        Box farmhouse = new Box(-dice.between(9, 11), -7, -3, -2);
        House.suiting(plot.climate(0, 0), dice).build(plot, farmhouse, 0, dice);
        farmField(new Box(3, -dice.between(7, 11), dice.between(10, 15), -1));
        farmField(new Box(-dice.between(9, 15), 4, -2, 11));
        farmField(new Box(3, 4, dice.between(9, 15), 11));
        plot.put(-1, -1, WELL);
    }

    private void farmField(Box fence) {
        if (plot.isBuildable(fence)) {
            Garden.build(plot, fence, dice);
            plot.pave(Box.spanning(
                    0, fence.bottom() + 1, fence.left() < 0 ? fence.left() : fence.right(), fence.bottom() + 2));
        }
    }

    /** A hut, with a pier at the nearest shore. */
    void fishery() {
        Street shortest = null;
        for (Heading heading : Heading.values()) {
            Street street = Street.survey(plot, heading, Site.Kind.FISHERY.radius);
            if (street.endsInPier() && (shortest == null || street.length() < shortest.length())) {
                shortest = street;
            }
        }
        plot.pave(new Box(-2, -2, 2, 2));
        if (shortest != null) {
            shortest.draw(plot, 0);
        }
        for (Heading side : new Heading[] {Heading.WEST, Heading.EAST}) {
            Box hut = side.box(4, -7, 9, -3);
            if (plot.isBuildable(hut)) {
                House.suiting(plot.climate(0, 0), dice).build(plot, hut, -1, dice);
                plot.pave(side.box(0, -1, 8, 0));
                break;
            }
        }
        plot.put(-2, 2, CAMPFIRE);
        plot.put(2, 2, BARREL);
    }

    /** A hall and two wings, mostly fallen, with a way in on every side. */
    void ruin() {
        Tile wall = Biome.isArid(plot.climate(0, 0)) ? SANDSTONE_WALL : WALL;
        Box hall = new Box(-dice.between(5, 7), -dice.between(4, 6), dice.between(5, 7), dice.between(4, 6));
        plot.level(hall.grow(1));
        ruinRoom(new Box(hall.left() - dice.between(2, 5), hall.top() - dice.between(3, 5), -2, hall.top()), wall);
        ruinRoom(new Box(3, hall.bottom(), hall.right() + dice.between(2, 5), hall.bottom() + 5), wall);
        ruinRoom(hall, wall);
        for (int x = -3; x <= 3; x += 6) {
            for (int y = -2; y <= 2; y += 4) {
                plot.put(x, y, dice.percent(75) ? PILLAR : ROCK);
            }
        }
        plot.erase(new Box(hall.left() - 1, 0, hall.right() + 1, 1), Layer.OBJECT);
        plot.erase(new Box(0, hall.top() - 1, 1, hall.bottom() + 1), Layer.OBJECT);
        plot.put(0, -1, dice.percent(50) ? WELL : BARREL);
    }

    private void ruinRoom(Box room, Tile wall) {
        if (!plot.isBuildable(room)) {
            return;
        }
        Climate climate = plot.climate(0, 0);
        Tile weed = Biome.isArid(climate) || Biome.isCold(climate) ? DRY_BUSH : TALL_GRASS;
        plot.level(room);
        plot.fill(room, PAVING);
        plot.outline(room, wall);
        for (int hole = room.width() * room.height() / 16; hole > 0; hole--) {
            int x = dice.between(room.left(), room.right());
            int y = dice.between(room.top(), room.bottom());
            Box fallen = new Box(x - 1, y - dice.between(0, 1), x + dice.between(0, 1), y + 1);
            plot.erase(fallen, Layer.OBJECT);
            plot.erase(fallen, Layer.FLOOR);
            plot.put(x, y, weed);
        }
    }

    /** A spring in a ring of grass and palms. */
    void oasis() {
        double stretch = dice.between(75, 110) / 100.0;
        double lean = dice.between(-25, 25) / 100.0;
        Box.at(0, 0).grow(Site.Kind.OASIS.radius).forEach((x, y) -> {
            double distance = Math.sqrt(stretch * x * x + y * y / stretch + 2 * lean * x * y);
            if (distance < 10) {
                plot.erase(Box.at(x, y), Layer.OBJECT);
                plot.put(x, y, distance < 3.3 ? WATER : distance < 4.8 ? SHALLOWS : distance < 8.5 ? GRASS : SAND);
                growAtSpring(x, y, distance);
            }
        });
    }

    private void growAtSpring(int x, int y, double distance) {
        if (distance < 4.8) {
            if (dice.percent(15)) {
                plot.put(x, y, distance < 3.3 ? LILY : REEDS);
            }
        } else if (distance < 8.5 && x % 2 == 0 && y % 2 == 0 && dice.percent(50)) {
            plot.put(x, y, dice.percent(70) ? PALM : FLOWERS);
        }
    }
}
