package org.evertile.server.internal.story;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Batch;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.Stores;

/** A real SQLite store, with a count of its loads and switches that make it fail. */
final class Disk {
    final List<ChunkPos> loads = new ArrayList<>();

    final List<Batch> commits = new ArrayList<>();
    boolean full;
    boolean locked;

    Store open(Path folder) {
        Store real = Stores.open(folder.toString());
        InvocationHandler handler = (proxy, method, args) -> {
            observe(method.getName(), args);
            try {
                return method.invoke(real, args);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        return (Store) Proxy.newProxyInstance(Store.class.getClassLoader(), new Class<?>[] {Store.class}, handler);
    }

    private void observe(String method, Object[] args) {
        if (method.equals("loadChunk")) {
            loads.add((ChunkPos) args[0]);
            if (locked) {
                throw new StoreException("The file is locked.");
            }
        } else if (full && (method.equals("commit") || method.equals("probe"))) {
            throw new StoreException("The disk is full.");
        } else if (method.equals("commit")) {
            commits.add((Batch) args[0]);
        }
    }
}
