package org.evertile.server.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    private static final Path SHIPPED = Path.of("../config/evertile.toml");
    private static final String RUSSIAN = "server.name = \"Мир 🌍\"\nserver.motd = \"\"\"a\nb\"\"\"\n";

    @TempDir
    Path folder;

    @Test
    void aFlagBeatsTheEnvironmentWhichBeatsTheFileWhichBeatsTheDefault() throws IOException {
        Settings settings = Settings.load(
                write("[server]\nport = 1\nmax_players = 1\nthreads = 1"),
                Map.of(
                        "EVERTILE_SERVER_PORT",
                        "2",
                        "EVERTILE_SERVER_MAX_PLAYERS",
                        " 2_000 ",
                        "EVERTILE_SERVER_THREADS",
                        ""),
                Map.of("server.port", "0"));

        assertEquals(0, settings.server().port());
        assertEquals(2_000, settings.server().maxPlayers());
        assertEquals(1, settings.server().threads());
        assertEquals(7401, settings.admin().port());
    }

    @Test
    void theShippedFileListsEveryKeyWithItsDefaultAndAComment() throws IOException {
        assertEquals(Settings.load(null, Map.of(), Map.of()), load(SHIPPED));
        String text = Files.readString(SHIPPED);
        String manual = Files.readString(Path.of("../docs/settings.md"));
        for (Key<?> key : new Keys().all()) {
            String commented = key.fallback() == null ? "# " : "";
            String entry = "\\[" + key.section() + "]\n(.+\n)*?# [^=\n]+\n" + commented + key.field() + " = ";
            assertTrue(Pattern.compile(entry).matcher(text).find(), key.name());
            assertTrue(manual.contains("| `" + key.name() + "` |"), key.name());
        }
    }

    @Test
    void theOutputLoadsAgainToTheSameSettings() throws IOException {
        Settings settings = load(write("""
                server = { name = 'Мир "🌍" \\', motd = "a\\nb\\u007F\\u0000\\u0085", bind = "::", port = 0, max_players = 3, threads = 4 }
                admin = { bind = "localhost", port = 5 }
                world = { location = "w", seed = -9223372036854775808, generator = "flat", tiles = "t.toml", memory_mb = 6 }
                view = { chunk_radius = 7, entity_radius = 80 }
                accounts = { guests = false, registration = true, guest_days = 9 }
                claims = { per_guest = 10, per_player = 11, spawn_radius = 12 }
                history = { days = 13 }
                limits = { players_per_address = 14, edits_per_second = 15 }
                tls = { certificate = "c.pem", key = "k.pem" }
                proxy = { trusted = ["10.0.0.0/8", "::1", "2001:db8::/32"], protocol = true }
                """));

        Path copy = Files.createDirectory(folder.resolve("elsewhere")).resolve("copy.toml");
        assertEquals(settings, load(Files.writeString(copy, settings.toToml())));
        assertTrue(settings.toToml().contains("Мир"));
    }

    @Test
    void theTokenIsNeverShownAndItsMaskIsNeverAToken() throws IOException {
        Settings settings = Settings.load(null, Map.of("EVERTILE_ADMIN_TOKEN", "hunter2\n"), Map.of());
        assertEquals("hunter2", settings.admin().token());
        assertFalse((settings + settings.toToml()).contains("hunter2"));
        assertNull(load(write(settings.toToml())).admin().token());
        assertTrue(refusal(settings.toToml().replace("# token", "token")).contains("only the mask"));

        for (String line : List.of(
                "admin.token = hunter2",
                "admin.token = 'hunter2 x'",
                "admin.token = ['hunter2']",
                "world.location = 'jdbc:x?password=hunter2'",
                "world.location = 'postgres://ann:hunter2@db/w'",
                "world.location = ['jdbc:postgresql:w?password=hunter2']",
                "world.location = jdbc:postgresql:w?password=hunter2",
                "server.bind = 'jdbc:postgresql:w?password=hunter2'")) {
            assertFalse(refusal(line).contains("hunter2"), line);
        }
    }

    @Test
    void aDatabasesPasswordIsNeverShownAndItsMaskIsNeverLoaded() throws IOException {
        String url = "jdbc:postgresql://db/w?user=ann&password=hunter2";
        Settings settings = Settings.load(null, Map.of(), Map.of("world.location", url));

        assertEquals(url, settings.world().location());
        assertFalse((settings + settings.toToml() + settings.world().shownLocation()).contains("hunter2"));
        assertTrue(settings.toToml().contains("# location = \"jdbc:postgresql:"), settings.toToml());
    }

    @Test
    void anyValueCanComeFromAFileThatAVariableNames() throws IOException {
        String secret = write("\uFEFFhunter2\r\n").toString();
        assertEquals(
                "hunter2",
                Settings.load(null, Map.of("EVERTILE_ADMIN_TOKEN_FILE", secret), Map.of())
                        .admin()
                        .token());

        String both = refusal(Map.of("EVERTILE_ADMIN_TOKEN_FILE", secret, "EVERTILE_ADMIN_TOKEN", "x"));
        assertTrue(both.contains("Keep one of the two"), both);
        String mistaken = refusal(Map.of("EVERTILE_ADMIN_TOKEN_FILE", "hunter2"));
        assertTrue(mistaken.contains("names no file") && !mistaken.contains("hunter2"), mistaken);
        String empty =
                refusal(Map.of("EVERTILE_WORLD_LOCATION_FILE", write("\n").toString()));
        assertTrue(empty.startsWith("EVERTILE_WORLD_LOCATION_FILE: world.location must be"), empty);
    }

    @Test
    void listsAndSwitchesCanBeText() throws IOException {
        var flags = Map.of(
                "server.origins", "HTTPS://A.example:443/, http://[::1]:8000",
                "proxy.trusted", "10.1.2.3/9,2001:db8::/32",
                "accounts.guests", "FALSE");
        Settings settings = Settings.load(null, Map.of(), flags);

        assertFalse(settings.accounts().guests());
        assertEquals(
                List.of("https://a.example", "http://[::1]:8000"),
                settings.server().origins());
        var trusted = new ArrayList<String>();
        for (String text : List.of("10.127.255.255", "10.128.0.0", "::ffff:10.0.0.1", "a00::", "2001:db8:f::1")) {
            InetAddress address = InetAddress.getByName(text);
            if (settings.proxy().trusted().stream().anyMatch(range -> range.contains(address))) {
                trusted.add(text);
            }
        }
        assertEquals(List.of("10.127.255.255", "::ffff:10.0.0.1", "2001:db8:f::1"), trusted);
    }

    @Test
    void tilesAndModsAreFoundFromTheFileAndTheWorldFromTheWorkingFolder() throws IOException {
        Path file = write("[world]\ntiles = 'sets/t.toml'\nlocation = 'saves'\n[mods]\nfolder = 'mine'");
        assertEquals(folder.resolve("mine"), load(file).mods().folder());
        assertEquals(folder.resolve("sets/t.toml"), load(file).world().tiles());
        assertEquals("saves", load(file).world().location());

        var environment = Map.of("EVERTILE_WORLD_TILES", "t.toml", "EVERTILE_WORLD_LOCATION", "~/saves");
        Settings.World world = Settings.load(file, environment, Map.of()).world();
        assertEquals(Path.of("t.toml").toAbsolutePath(), world.tiles());
        assertEquals(Path.of(System.getProperty("user.home"), "saves").toString(), world.location());
    }

    @Test
    void oneRunNamesEveryMistakeWithItsPlaceAndTheWayOut() throws IOException {
        Path file = write("""
                port = 80
                [server]
                max_player = 5
                bind = "0.0.0.0:7400"
                seed = 1
                [world]
                generator = 7
                [veiw]
                chunk_radius = 3
                [view]
                entity_radius = 4.5
                """);
        var environment =
                Map.of("EVERTILE_ADMIN_PORT", "70000", "EVERTILE_SERVER_MAXPLAYERS", "5", "EVERTILE_LOG", "debug");
        var refusal = assertThrows(
                BadInputException.class, () -> Settings.load(file, environment, Map.of("view.chunk_radius", "9")));

        assertEquals("""
                F:1: unknown key "port". Did you mean "server.port"?
                F:3: unknown key "server.max_player". Did you mean "server.max_players"?
                F:4: server.bind must be an address without a port, such as "127.0.0.1" or "0.0.0.0", not "0.0.0.0:7400".
                F:5: unknown key "server.seed". Did you mean "world.seed"?
                F:7: world.generator must be text in quotes, not 7.
                F:9: unknown key "veiw.chunk_radius". Did you mean "view.chunk_radius"?
                F:11: view.entity_radius must be a whole number from 16 to 256, not 4.5.
                EVERTILE_ADMIN_PORT: admin.port must be a whole number from 0 to 65535, not "70000".
                command line: view.chunk_radius must be a whole number from 1 to 8, not "9".
                EVERTILE_SERVER_MAXPLAYERS: unknown variable. Did you mean EVERTILE_SERVER_MAX_PLAYERS?""", refusal.getMessage().replace(file.toString(), "F"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            server.name = My world      | Put text in "quotes"
            server.name = “My world”    | straight quotes
            server.port\u00A0= 1        | no-break space
            world.location = "C:\\data" | backslash twice
            world.location = "C:\\new"  | with / between
            server = 5                  | must be a table
            server.name = 5             | text in quotes
            "server.port" = 5           | without the quotes
            server.port.number = 5      | not a table
            view.chunk_radius = 3       | previously defined
            имя = 1                     | beyond A to Z
            accounts.guests = "no"      | true or false
            tls.key = "k.pem"           | needs tls.certificate
            proxy.trusted = ["::1/129"] | IP address or range
            proxy.trusted = ["nginx"]   | IP address or range
            server.origins = ["a.com"]  | https://a.example
            """)
    void aCommonSlipGetsItsOwnAdviceAndHidesNoOtherMistake(String line, String advice) throws IOException {
        List<String> mistakes = refusal("view.chunk_radius = 2\n" + line + "\nview.entity_radius = 0\n")
                .lines()
                .toList();
        assertEquals(2, mistakes.size(), mistakes.toString());
        assertTrue(mistakes.get(0).contains(":2: ") && mistakes.get(0).contains(advice), mistakes.get(0));
        assertTrue(mistakes.get(1).contains(":3: view.entity_radius"), mistakes.get(1));
    }

    @Test
    void aBrokenHeadingHidesNoMistakeInOtherSections() throws IOException {
        String mistakes = refusal("[admin]\nprot = 1\n[server\nmotd = 'x'\n[view]\nchunk_radius = 0\n");
        assertEquals(
                List.of("2", "3", "6"),
                mistakes.lines().map(line -> line.split(":", 3)[1]).toList(),
                mistakes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyValueIsReadHoweverTheFileWasSaved(String encoding) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                Settings settings = load(write(mark + RUSSIAN.replace("\n", lineEnd), Charset.forName(encoding)));
                assertEquals("Мир 🌍", settings.server().name());
                assertEquals("a\nb", settings.server().motd());
            }
        }
    }

    @Test
    void aLegacyCodePageIsNamedNotGuessed() throws IOException {
        Path file = write("# one\r\n" + RUSSIAN, Charset.forName("windows-1251"));
        String message = assertThrows(BadInputException.class, () -> load(file)).getMessage();
        assertTrue(message.startsWith(file + ":2: ") && message.contains("Windows-1251"), message);
    }

    @Test
    void aMissingFileOrAFolderIsNamed() {
        for (Path path : List.of(folder, folder.resolve("absent.toml"))) {
            assertTrue(assertThrows(BadInputException.class, () -> load(path))
                    .getMessage()
                    .contains(path.toString()));
        }
    }

    private String refusal(String text) throws IOException {
        Path file = write(text);
        return assertThrows(BadInputException.class, () -> load(file)).getMessage();
    }

    private static String refusal(Map<String, String> environment) {
        return assertThrows(BadInputException.class, () -> Settings.load(null, environment, Map.of()))
                .getMessage();
    }

    private static Settings load(Path file) {
        return Settings.load(file, Map.of(), Map.of());
    }

    private Path write(String text) throws IOException {
        return write(text, UTF_8);
    }

    private Path write(String text, Charset charset) throws IOException {
        return Files.write(folder.resolve("evertile.toml"), text.getBytes(charset));
    }
}
