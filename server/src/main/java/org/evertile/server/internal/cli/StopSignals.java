package org.evertile.server.internal.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** SIGTERM and Ctrl-C as requests. A shutdown hook could save too, but the exit status would then say that it failed. */
final class StopSignals {
    private StopSignals() {}

    /** Completes with the name of the first that comes. From now on, neither ends the JVM by itself. */
    static CompletableFuture<String> first() {
        var received = new CompletableFuture<String>();
        for (String name : List.of("TERM", "INT")) {
            handle(name, () -> received.complete(name));
        }
        return received;
    }

    // The JDK keeps sun.misc.Signal for this very use, but javac has a warning against it that cannot be turned off.
    private static void handle(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            Object proxy =
                    MethodHandleProxies.asInterfaceInstance(handler, MethodHandles.dropArguments(run, 0, signal));
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), proxy);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java runtime lacks the module jdk.unsupported.", e);
        }
    }
}
