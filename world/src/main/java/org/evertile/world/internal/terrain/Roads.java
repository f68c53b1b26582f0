package org.evertile.world.internal.terrain;

import java.util.ArrayList;
import java.util.List;

/** Joins the sites of neighbouring districts, where no sea, lake or mountain lies between them. */
final class Roads {
    private static final int PERCENT_JOINED = 70;
    /** The land is looked at once in this many tiles. */
    private static final int STRIDE = 4;

    private static final int LONGEST_BRIDGE = 20;

    private final Geography geography;
    private final Sites sites;
    private final Seed seed;
    private final Noise sway;

    Roads(Geography geography, Sites sites, Seed world) {
        this.geography = geography;
        this.sites = sites;
        this.seed = world.derive("roads");
        this.sway = new Noise(world, "sway", 48);
    }

    /** The road that leaves a site, as boxes around that site; empty if there is none. Both ends agree on it. */
    List<Box> leaving(Site site, Heading heading) {
        int districtX = Sites.districtOf(site.x());
        int districtY = Sites.districtOf(site.y());
        if (!seed.dice(2L * districtX + heading.dx, 2L * districtY + heading.dy).percent(PERCENT_JOINED)) {
            return List.of();
        }
        Site other = sites.in(districtX + heading.dx, districtY + heading.dy);
        if (other == null) {
            return List.of();
        }
        return switch (heading) {
            case EAST, SOUTH -> route(site, other, heading, site);
            case WEST -> route(other, site, Heading.EAST, site);
            case NORTH -> route(other, site, Heading.SOUTH, site);
        };
    }

    private List<Box> route(Site from, Site to, Heading heading, Site origin) {
        int length = (int) (heading == Heading.EAST ? to.x() - from.x() : to.y() - from.y());
        int drift = (int) (heading == Heading.EAST ? to.y() - from.y() : to.x() - from.x());
        int firstBend = from.kind().radius;
        int lastBend = length - to.kind().radius;
        int end = length - to.kind().gate;
        List<Box> boxes = new ArrayList<>();
        int aside = 0;
        int bridge = 0;
        boolean nearWater = false;
        for (int ahead = from.kind().gate; ahead <= end; ahead++) {
            long x = from.x() + heading.x(ahead, aside);
            long y = from.y() + heading.y(ahead, aside);
            if (ahead % STRIDE == 0) {
                Climate next = geography.at(x + 2L * heading.dx, y + 2L * heading.dy);
                nearWater = next.water() < 2;
                bridge = nearWater ? bridge + STRIDE : 0;
                if (bridge > LONGEST_BRIDGE || next.terrace() > 1) {
                    return List.of();
                }
            }
            int before = aside;
            // Bridges are straight.
            if (ahead > firstBend && ahead < lastBend && !nearWater) {
                double progress = Math.min(1, (ahead - firstBend) / (0.85 * (lastBend - firstBend)));
                aside += Integer.signum(course(from, heading, ahead, progress, drift) - aside);
            }
            if (ahead >= lastBend && aside != drift) {
                return List.of();
            }
            boxes.add(heading.box(ahead, Math.min(before, aside), ahead, Math.max(before, aside) + 1)
                    .shift((int) (from.x() - origin.x()), (int) (from.y() - origin.y())));
        }
        return boxes;
    }

    /** How far aside the road would like to be: an S-curve that sways most in the middle. */
    private int course(Site from, Heading heading, int ahead, double progress, int drift) {
        double swing = sway.at((double) (from.x() + heading.x(ahead, 0)), (double) (from.y() + heading.y(ahead, 0)));
        return (int) Math.round(drift * Noise.ease(progress) + 20 * swing * progress * (1 - progress));
    }
}
