package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real nginx with the snippet from the manual. Only its two ports and its certificate are changed. */
final class Nginx implements AutoCloseable {
    static final Duration IDLE_TIMEOUT = Duration.ofSeconds(6);

    private static final String FRAME = """
            daemon off;
            error_log stderr;
            master_process off;
            pid nginx.pid;
            events { worker_connections 768; }
            http {
                access_log off;
                client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp;
                uwsgi_temp_path temp; scgi_temp_path temp;
                ssl_protocols TLSv1.2 TLSv1.3;
                proxy_read_timeout %ds;
            %s}
            """;

    final InetSocketAddress address;
    private final Process process;

    Nginx(Path folder, Authority.Issued files, InetSocketAddress game) throws IOException {
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = (InetSocketAddress) free.getLocalSocketAddress();
        }
        String snippet = snippet();
        snippet = replace(snippet, "listen 443", "listen 127.0.0.1:" + address.getPort());
        snippet = replace(snippet, "127.0.0.1:7400", "127.0.0.1:" + game.getPort());
        snippet = replace(
                snippet,
                "/etc/letsencrypt/live/example.org/fullchain.pem",
                files.certificate().toString());
        snippet = replace(
                snippet,
                "/etc/letsencrypt/live/example.org/privkey.pem",
                files.key().toString());
        Files.writeString(folder.resolve("nginx.conf"), FRAME.formatted(IDLE_TIMEOUT.toSeconds(), snippet));

        Path log = folder.resolve("nginx.log");
        String program = Files.isExecutable(Path.of("/usr/sbin/nginx")) ? "/usr/sbin/nginx" : "nginx";
        process = new ProcessBuilder(program, "-p", folder.toString(), "-c", "nginx.conf")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        // It writes this file once it listens.
        Networked.soon().until(() -> Files.exists(folder.resolve("nginx.pid")) || !process.isAlive());
        assertTrue(process.isAlive(), Files.readString(log));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String snippet() throws IOException {
        Matcher block = Pattern.compile("```nginx\\R(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/proxy.md")));
        assertTrue(block.find());
        return block.group(1);
    }

    private static String replace(String snippet, String example, String actual) {
        Networked.assertMentions(example, snippet);
        return snippet.replace(example, actual);
    }
}
