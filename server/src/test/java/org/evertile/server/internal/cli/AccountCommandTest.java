package org.evertile.server.internal.cli;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Listener;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountCommandTest {
    private static final String PASSWORD = "пароль и ещё";

    @TempDir
    Path folder;

    private record Result(int status, String text) {}

    private Result account(String... args) {
        var text = new StringWriter();
        var all = new ArrayList<>(List.of("account"));
        all.addAll(List.of(args));
        all.addAll(List.of("--world", folder.resolve("data").toString()));
        int status = Main.commandLine()
                .setOut(new PrintWriter(text))
                .setErr(new PrintWriter(text))
                .execute(all.toArray(String[]::new));
        return new Result(status, text.toString().strip());
    }

    @Test
    void aRunningServerFollowsWhatTheCommandChangesAndLogsNoSecret() throws Exception {
        try (var server = Evertile.serve(folder, "--port", "0");
                var connector = new Connector(1)) {
            var address = ServerAddress.parse("tcp://127.0.0.1:" + server.gamePort());
            try (var add = new Evertile(folder, "account", "add", "Ann")) {
                try (OutputStream in = add.process.getOutputStream()) {
                    in.write(("\uFEFF" + PASSWORD + "\r\n").getBytes(StandardCharsets.UTF_8));
                }
                assertEquals(0, add.exitStatus(), add.errors()::toString);
            }
            var heard = new CopyOnWriteArrayList<ServerMessage>();
            var join = new ClientMessage.Join("ann", "", List.of(), null, new Password(PASSWORD, false));
            connector
                    .join(address, join, new Listener() {
                        @Override
                        public void onMessage(Connection from, ServerMessage message) {
                            heard.add(message);
                        }
                    })
                    .join();

            assertEquals(new Result(0, "Ann now has the role moderator."), account("role", "ann", "moderator"));
            await().until(() -> heard.contains(new ServerMessage.Standing("moderator", true)));
            assertEquals(
                    0,
                    account("ban", "ann", "--for", "3d", "--reason", "<b>spam</b>")
                            .status());
            await().until(() -> heard.contains(
                    new ServerMessage.Goodbye(GoodbyeReason.BANNED, "You are banned for 3 days: <b>spam</b>")));

            assertTrue(
                    account().text().matches("1 +Ann +moderator \\S+Z  banned for 3 days: <b>spam</b>"),
                    account()::text);
            assertEquals(new Result(2, "Nobody is called \"bob\"."), account("unban", "bob"));
            assertEquals(2, account("role", "ann", "king").status());
            assertEquals(2, account("mute", "ann", "--reason", "one\nERROR two").status());
            String token = heard.stream()
                    .filter(ServerMessage.Welcome.class::isInstance)
                    .map(welcome -> ((ServerMessage.Welcome) welcome).token())
                    .findFirst()
                    .orElseThrow();
            String log = server.out() + server.errors();
            assertFalse(log.contains(PASSWORD) || log.contains(token) || log.contains(Evertile.TOKEN), log);
        }
    }

    @Test
    void aWorldThatIsNotThereIsNotMade() {
        assertEquals(1, account("list").status());
        assertFalse(Files.exists(folder.resolve("data")));
    }
}
