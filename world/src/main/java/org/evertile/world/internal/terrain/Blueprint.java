package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

import java.util.List;

/** A structure drawn as text, one character to a tile, with its middle on the site. A space leaves the land alone. */
final class Blueprint {
    private final List<String> rows;

    Blueprint(String picture) {
        rows = picture.lines().toList();
    }

    void draw(Plot plot) {
        int radius = rows.size() / 2;
        for (int y = 0; y < rows.size(); y++) {
            String row = rows.get(y);
            for (int x = 0; x < row.length(); x++) {
                if (row.charAt(x) != ' ') {
                    stack(plot, Box.at(x - radius, y - radius), tilesFor(row.charAt(x)));
                }
            }
        }
    }

    private static void stack(Plot plot, Box spot, List<Tile> tiles) {
        plot.level(spot);
        tiles.forEach(tile -> plot.fill(spot, tile));
    }

    private static List<Tile> tilesFor(char symbol) {
        return switch (symbol) {
            case '_' -> List.of();
            case ',' -> List.of(DIRT);
            case '.' -> List.of(PAVING);
            case 'c' -> List.of(CARPET);
            case '~' -> List.of(SHALLOWS);
            case '\'' -> List.of(FLOWERS);
            case '*' -> List.of(DIRT, CAMPFIRE);
            case 'b' -> List.of(BARREL);
            case 'g' -> List.of(GRASS, FLOWERS);
            case 'B' -> List.of(GRASS, BUSH);
            case 'w' -> List.of(PAVING, WELL);
            case 'O' -> List.of(DIRT, WELL);
            case 'W' -> List.of(PAVING, WALL);
            case 'f' -> List.of(FENCE);
            case 'r' -> List.of(ROCK);
            case 'l' -> List.of(LANTERN);
            case 'L' -> List.of(PAVING, LANTERN);
            case 'I' -> List.of(PAVING, PILLAR);
            case 'P' -> List.of(GRASS, PALM);
            case 'S' -> List.of(PAVING, SANDSTONE_WALL);
            // Under a roof:
            case 'D' -> List.of(PAVING, DOOR, ROOF);
            case 'd' -> List.of(PLANKS, DOOR, THATCH);
            case 'T' -> List.of(TIMBER_WALL, THATCH);
            case 'p' -> List.of(PLANKS, THATCH);
            case 'H' -> List.of(PAVING, WALL, ROOF);
            case '#' -> List.of(PAVING, SANDSTONE_WALL, ROOF);
            case '-' -> List.of(PAVING, ROOF);
            case '=' -> List.of(CARPET, ROOF);
            case '!' -> List.of(PAVING, PILLAR, ROOF);
            case 'o' -> List.of(PAVING, BARREL, ROOF);
            case 'i' -> List.of(CARPET, CAMPFIRE, ROOF);
            default -> throw new IllegalArgumentException("A blueprint has the unknown symbol " + symbol);
        };
    }
}
