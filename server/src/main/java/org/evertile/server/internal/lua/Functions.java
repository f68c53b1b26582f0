package org.evertile.server.internal.lua;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** Java functions that the modules find in the table {@code host}. Each returns how many results it pushed. */
interface Functions {
    Map<String, ToIntFunction<Stack>> all();

    /** The same, each of which first runs a check that may refuse. */
    default Functions checking(Runnable check) {
        var checked = new HashMap<>(all());
        checked.replaceAll((name, function) -> stack -> {
            check.run();
            return function.applyAsInt(stack);
        });
        return () -> checked;
    }

    static Functions printing(Consumer<String> printer) {
        return () -> Map.of("print", doing(stack -> printer.accept(stack.text(1))));
    }

    /** A function that has no results. */
    static <T> ToIntFunction<T> doing(Consumer<T> action) {
        return argument -> {
            action.accept(argument);
            return 0;
        };
    }
}
