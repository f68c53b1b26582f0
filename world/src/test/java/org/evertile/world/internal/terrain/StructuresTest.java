package org.evertile.world.internal.terrain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Land;
import org.junit.jupiter.api.Test;

class StructuresTest {
    private final Seed seed = new Seed(3);
    private final Land land = Land.terrain(seed.bits());
    private final Geography geography = new Geography(seed);
    private final Sites sites = new Sites(geography, seed);
    private final List<Site> nearZero = sitesWithin(11);

    @Test
    void everyBiomeAndEveryKindOfStructureIsNearTheOrigin() {
        Set<Biome> biomes = EnumSet.noneOf(Biome.class);
        Box.at(0, 0).grow(150).forEach((x, y) -> biomes.add(Biome.of(geography.at(10L * x, 10L * y))));

        assertEquals(EnumSet.allOf(Biome.class), biomes);
        assertEquals(
                EnumSet.allOf(Site.Kind.class),
                nearZero.stream().map(Site::kind).collect(Collectors.toSet()));
    }

    @Test
    void everyBuildingIsWholeEvenAcrossAChunkBorder() {
        List<Area> buildings =
                nearZero.stream().flatMap(site -> buildingsOf(site).stream()).toList();

        buildings.forEach(this::assertWhole);
        assertTrue(
                buildings.stream().filter(it -> it.x() >> 6 != it.maxX() >> 6).count() > 20);
        assertTrue(
                buildings.stream().filter(it -> it.y() >> 6 != it.maxY() >> 6).count() > 20);
    }

    @Test
    void everyBuildingCanBeEnteredFromTheMiddleOfItsSite() {
        for (Site site : nearZero) {
            Area grounds = grounds(site);
            var start = new TilePos((int) site.x() + 1, (int) site.y() + 1);
            Set<TilePos> reached = land.walk(start, at -> grounds.contains(at.x(), at.y()));

            for (Area building : buildingsOf(site)) {
                assertTrue(reached.contains(new TilePos(building.x() + 2, building.maxY() - 1)), site + " " + building);
            }
        }
    }

    @Test
    void everyRoadCanBeWalkedFromOneDistrictIntoTheNext() {
        var roads = new Roads(geography, sites, seed);
        int walked = 0;
        for (Site site : nearZero) {
            for (Heading heading : Heading.values()) {
                List<Box> road = roads.leaving(site, heading);
                walked += road.isEmpty() ? 0 : 1;
                road.forEach(box -> box.shift((int) site.x(), (int) site.y()).forEach((x, y) -> {
                    assertTrue(land.isWalkable(x, y), () -> site + " " + heading + " " + x + "," + y);
                }));
            }
        }
        assertTrue(walked > 200);
    }

    @Test
    void everyMazeCanBeSolved() {
        for (Site maze :
                nearZero.stream().filter(site -> site.kind() == Site.Kind.MAZE).toList()) {
            var heart = new TilePos((int) maze.x(), (int) maze.y() + 1);
            Area grounds = grounds(maze);

            assertTrue(land.walk(heart, at -> grounds.contains(at.x(), at.y()))
                    .contains(new TilePos(heart.x(), heart.y() + 9)));
        }
    }

    private void assertWhole(Area building) {
        List<TilePos> doors = new ArrayList<>();
        Land.forEach(building, at -> {
            String object = land.at(at.x(), at.y(), "object");
            boolean front = at.y() == building.maxY();
            if (front && object.equals("door")) {
                doors.add(at);
            } else if (front || at.y() == building.y() || at.x() == building.x() || at.x() == building.maxX()) {
                assertTrue(object.endsWith("wall"), () -> at + " of " + building + " is " + object);
            } else {
                assertNotEquals("empty", land.at(at.x(), at.y(), "floor"), at::toString);
            }
            assertTrue(isRoofed(at.x(), at.y()), at::toString);
        });
        assertEquals(1, doors.size(), building::toString);
    }

    /** Each roof, from its top left corner. */
    private List<Area> buildingsOf(Site site) {
        List<Area> buildings = new ArrayList<>();
        Land.forEach(grounds(site), at -> {
            if (isRoofed(at.x(), at.y()) && !isRoofed(at.x() - 1, at.y()) && !isRoofed(at.x(), at.y() - 1)) {
                buildings.add(new Area(at.x(), at.y(), roofLength(at, Heading.EAST), roofLength(at, Heading.SOUTH)));
            }
        });
        return buildings;
    }

    private int roofLength(TilePos corner, Heading heading) {
        int length = 0;
        while (isRoofed(corner.x() + heading.x(length, 0), corner.y() + heading.y(length, 0))) {
            length++;
        }
        return length;
    }

    private boolean isRoofed(int x, int y) {
        return !land.at(x, y, "roof").equals("empty");
    }

    private static Area grounds(Site site) {
        int radius = site.kind().radius;
        return new Area((int) site.x() - radius, (int) site.y() - radius, 2 * radius + 1, 2 * radius + 1);
    }

    private List<Site> sitesWithin(int districts) {
        List<Site> found = new ArrayList<>();
        Box.at(0, 0).grow(districts).forEach((x, y) -> {
            Site site = sites.in(x, y);
            if (site != null) {
                found.add(site);
            }
        });
        return found;
    }
}
