package org.evertile.server.internal.story;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Batch;
import org.evertile.world.internal.store.Operations;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.Stores;

/** A real SQLite store, with a count of its loads and switches that make it fail. */
final class Disk {
    final List<ChunkPos> loads = new ArrayList<>();
    final List<Batch> commits = new ArrayList<>();
    boolean full;
    boolean locked;
    /** An operation is stored, and then reported as failed. */
    boolean losesAnswers;

    Store open(Path folder) {
        return watched(Store.class, Stores.open(folder.toString()));
    }

    private <T> T watched(Class<T> type, T real) {
        InvocationHandler handler = (proxy, method, args) -> {
            observe(method.getName(), args);
            try {
                return pass(method.getName(), method.invoke(real, args));
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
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

    private Object pass(String method, Object answer) {
        if (losesAnswers && method.equals("begin")) {
            throw new StoreException("The connection was lost.");
        }
        return answer instanceof Operations operations ? watched(Operations.class, operations) : answer;
    }
}
