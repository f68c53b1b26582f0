package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

/** The fenced lots of villages and farms. */
final class Garden {
    private Garden() {}

    /** A field or an orchard that fills the box, fence included, with a gate in the south. */
    static void build(Plot plot, Box fence, Dice dice) {
        Box soil = fence.grow(-1);
        plot.level(fence.grow(1));
        plot.outline(fence, FENCE);
        Climate climate = plot.climate(soil.left(), soil.top());
        if (dice.percent(Biome.isCold(climate) ? 60 : 20)) {
            plantOrchard(plot, soil, Biome.isArid(climate) ? PALM : dice.percent(50) ? TREE : BUSH);
        } else {
            sow(plot, soil, dice);
        }
        plot.pave(Box.at(dice.between(soil.left() + 1, soil.right() - 1), fence.bottom()));
    }

    private static void plantOrchard(Plot plot, Box soil, Tile tree) {
        plot.fill(soil, GRASS);
        for (int y = soil.top() + 1; y < soil.bottom(); y += 2) {
            for (int x = soil.left() + 1; x < soil.right(); x += 2) {
                plot.put(x, y, tree);
            }
        }
    }

    private static void sow(Plot plot, Box soil, Dice dice) {
        plot.fill(soil, FIELD);
        Tile crop = dice.percent(80) ? WHEAT : FLOWERS;
        int rowSpacing = dice.percent(70) ? 1 : 2;
        for (int y = soil.top(); y <= soil.bottom(); y += rowSpacing) {
            plot.fill(new Box(soil.left(), y, soil.right(), y), crop);
        }
    }
}
