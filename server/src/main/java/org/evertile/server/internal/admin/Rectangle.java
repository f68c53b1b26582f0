package org.evertile.server.internal.admin;

import org.evertile.world.coordinates.Area;

/** An area, under the names that the API gives its sides. */
record Rectangle(int x, int y, int w, int h) {
    static Rectangle of(Area area) {
        return new Rectangle(area.x(), area.y(), area.width(), area.height());
    }
}
