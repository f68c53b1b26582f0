package org.evertile.server.internal.lua;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** Java functions that the modules find in the table {@code host}. Each returns how many results it pushed. */
interface Functions {
    Map<String, ToIntFunction<Stack>> all();

    static Functions printing(Consumer<String> printer) {
        return () -> Map.of("print", stack -> {
            printer.accept(stack.text(1));
            return 0;
        });
    }
}
