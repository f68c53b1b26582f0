package org.evertile.server.internal.lua;

import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mod.Realm;
import org.evertile.world.coordinates.Area;

/** The land as a mod finds it from its region. */
record RealmLand(Realm realm, Tasks tasks) implements Land {
    @Override
    public Catalog catalog() {
        return realm.catalog();
    }

    @Override
    public boolean needTile(String name) {
        return tasks.orWait(realm.needTile(name));
    }

    @Override
    public boolean need(Area area) {
        return tasks.orWait(realm.need(area));
    }

    /** A hook that cannot wait goes ahead of the writers who queue for the disk. */
    @Override
    public boolean needToWrite(Area area) {
        return tasks.mayWait() ? tasks.orWait(realm.needToWrite(area)) : need(area);
    }

    @Override
    public char[] read(Area area, int layer) {
        return realm.read(area, layer);
    }

    @Override
    public void fill(Area area, int layer, int tile) {
        realm.fill(area, layer, tile);
    }
}
