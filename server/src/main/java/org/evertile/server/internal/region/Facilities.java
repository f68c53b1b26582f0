package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;

/** The parts of a region that scripts work with. */
record Facilities(
        Tenure tenure,
        Land land,
        Scene scene,
        Journal journal,
        Agenda agenda,
        Canvas canvas,
        Shelves shelves,
        Updates updates,
        Herds herds,
        Migrations migrations,
        Long2ObjectMap<Player> players) {}
