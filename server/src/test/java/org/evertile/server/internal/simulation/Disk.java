package org.evertile.server.internal.simulation;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.evertile.world.internal.store.Batch;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.Stores;

/** The real store, and the same store as the server has it: failing at random. */
final class Disk {
    /** As when the connection to a database breaks just as it commits. */
    private static final Set<String> MAY_FAIL_AFTERWARDS =
            Set.of("commit", "begin", "findOrCreate", "update", "claim", "release", "trust", "untrust");

    /** For the checks. */
    final Store real;

    /** A failure while a server starts ends the process, which is no more than a crash. */
    boolean isReliable;

    private final Fate fate;
    private final Ledger ledger;
    private final Set<Object> loaded = new HashSet<>();

    Disk(Path folder, Fate fate, Ledger ledger) {
        this.real = Stores.open(folder.toString());
        this.fate = fate;
        this.ledger = ledger;
    }

    /** For nodes, which share this one store. Their run begins when the first of them enrols. */
    Store shared() {
        Store store = unreliable();
        InvocationHandler handler =
                (proxy, method, args) -> method.getName().equals("beginRun") ? 1L : call(store, method, args);
        return (Store) Proxy.newProxyInstance(Store.class.getClassLoader(), new Class<?>[] {Store.class}, handler);
    }

    Store unreliable() {
        return (Store) unreliable(Store.class, real);
    }

    private Object unreliable(Class<?> type, Object target) {
        InvocationHandler handler = (proxy, method, args) -> {
            Class<?> returned = method.getReturnType();
            if (returned.isInterface() && returned.getPackage().equals(type.getPackage())) {
                return unreliable(returned, call(target, method, args));
            }
            return isReliable ? call(target, method, args) : risk(target, method, args);
        };
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    private Object risk(Object target, Method method, Object[] args) throws Throwable {
        String name = method.getName();
        boolean isRoutine = name.equals("loadChunk") || name.equals("commit");
        if (fate.diskFails() && (isRoutine || fate.chance(0.25))) {
            throw failure(
                    !isRoutine
                            ? Event.OTHER_CALL_FAILED
                            : name.equals("commit") ? Event.COMMIT_FAILED : Event.LOAD_FAILED);
        }
        Object result = call(target, method, args);
        if (name.equals("begin")) {
            notePlan((String) args[2], (List<?>) result);
        } else if (name.equals("commit")) {
            ledger.plans().forEach(plan -> plan.finished(((Batch) args[0]).finishedParts()));
        } else if (name.equals("loadChunk") && result != null && !loaded.add(args[0])) {
            fate.count(Event.EDITED_CHUNK_LOADED_AGAIN);
        }
        if (MAY_FAIL_AFTERWARDS.contains(name) && fate.diskFails()) {
            throw failure(isRoutine ? Event.COMMIT_FAILED_AFTER_TAKING_EFFECT : Event.OTHER_CALL_FAILED);
        }
        return result;
    }

    private void notePlan(String description, List<?> parts) {
        ledger.begin(new Plan(description, parts.stream().map(Part.class::cast).toList(), real));
    }

    private static Object call(Object target, Method method, Object[] args) throws Throwable {
        try {
            return method.invoke(target, args);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private StoreException failure(Event event) {
        fate.count(event);
        return new StoreException("Simulated: " + event);
    }
}
