package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A second process that opens a world and commits until it is stopped, printing each commit's number once it is safe. */
final class OtherServer implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    /** The wrapper, if any, is a command that runs the rest of its arguments. */
    OtherServer(Path world, String... wrapper) throws IOException {
        var command = new ArrayList<>(List.of(wrapper));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(OtherServer.class.getName(), world.toString()));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        output = process.inputReader(UTF_8);
    }

    public static void main(String[] arguments) {
        try (Store store = Stores.open(arguments[0])) {
            for (long n = 1; n <= 10_000; n++) {
                StoredChunk chunk = StoreStory.chunk(StoreStory.HOME, 1, Long.toString(n));
                store.commit(StoreStory.batch(List.of(chunk), List.of(StoreStory.edit(chunk.pos(), n))));
                System.out.println(n);
            }
        } catch (StoreException e) {
            System.out.println(e.getMessage());
        }
    }

    String nextLine() throws IOException {
        return output.readLine();
    }

    /** Kills it without warning. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
