package org.evertile.server.internal.simulation;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.Stores;

/** The real store, as the server has it: failing at random. The checks read it here too, without the faults. */
final class Disk {
    private final Store real;
    private final Fate fate;
    private final Set<Object> loaded = new HashSet<>();

    Disk(Path folder, Fate fate) {
        this.real = Stores.open(folder.toString());
        this.fate = fate;
    }

    Store unreliable() {
        InvocationHandler handler = (proxy, method, args) -> {
            boolean commits = method.getName().equals("commit");
            boolean loads = method.getName().equals("loadChunk");
            if (loads && fate.diskFails()) {
                throw failure(Event.LOAD_FAILED);
            } else if (commits && fate.diskFails()) {
                throw failure(Event.COMMIT_FAILED);
            }
            Object result = call(method, args);
            if (commits && fate.diskFails()) {
                throw failure(Event.COMMIT_FAILED_AFTER_TAKING_EFFECT);
            }
            if (loads && result != null && !loaded.add(args[0])) {
                fate.count(Event.EDITED_CHUNK_LOADED_AGAIN);
            }
            return result;
        };
        return (Store) Proxy.newProxyInstance(Store.class.getClassLoader(), new Class<?>[] {Store.class}, handler);
    }

    /** Null if the chunk was never stored. */
    byte[] content(ChunkPos pos) {
        return real.loadChunk(pos);
    }

    List<Edit> history(ChunkPos pos) {
        return real.history().of(pos);
    }

    private Object call(Method method, Object[] args) throws Throwable {
        try {
            return method.invoke(real, args);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private StoreException failure(Event event) {
        fate.count(event);
        return new StoreException("Simulated: " + event);
    }
}
