package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.Test;

class ModerationApiTest extends Administered {
    @Test
    void playersAreListedAPageAtATimeAndFoundByNameOrPlace() {
        arrive("Cleo", 2_000_000_000, -7);
        arrive("ann", 0, 0);
        arrive("Bo Annis", -1, 5);
        eventually(() -> listed("x=0&y=0&w=1&h=1").equals("1: [ann]"));

        assertEquals("3: [ann, Bo Annis]", listed("limit=2"));
        assertEquals("3: [Cleo]", listed("limit=2&after=Bo+Annis"));
        assertEquals("2: [ann, Bo Annis]", listed("search=ANN"));
        assertEquals("1: [Bo Annis]", listed("x=-9&y=0&w=9&h=9"));
        assertJson(
                "[{'name':'Cleo','role':'guest','x':2000000000,'y':-7,'address':'127.0.0.1'}]",
                get("/api/players?search=leo").get("players"));
    }

    @Test
    void aPlayerIsMutedKickedAndBannedAndEachIsLifted() {
        Client dots = arrive("..", 0, 0);
        String token = dots.next(ServerMessage.Welcome.class).token();

        ask("PUT", "/api/mute", "{'player':'..','length':'2h','reason':'spam'}");
        eventually(() -> dots.received.toString().contains("muted for 2 hours: spam"));
        ask("DELETE", "/api/mute?player=..", "");
        assertTrue(get("/api/account?player=..").get("mute").isNull());

        ask("POST", "/api/kick", "{'player':'..','reason':'<b>enough</b>'}");
        var kicked = hear(dots, ServerMessage.Goodbye.class);
        assertEquals(GoodbyeReason.KICKED, kicked.reason());
        assertTrue(kicked.text().contains("<b>enough</b>"), kicked.text());

        Client again = join("tcp", "..", token, new TilePos(0, 0));
        hear(again, ServerMessage.Welcome.class);
        ask("PUT", "/api/ban", "{'player':'..','length':null}");
        assertEquals(
                GoodbyeReason.BANNED, hear(again, ServerMessage.Goodbye.class).reason());
        assertJson(
                "{'until':null,'reason':'','by':'(admin)'}",
                get("/api/account?player=..").get("ban"));

        ask("DELETE", "/api/ban?player=..", "");
        hear(join("tcp", "..", token, new TilePos(0, 0)), ServerMessage.Welcome.class);
    }

    @Test
    void aRollbackIsPreviewedKeepsToItsPlayerAreaAndTimeAndCanBeUndone() {
        Client vandal = arrive("vandal", 0, 0);
        build(vandal, 1, 1);
        build(vandal, 2, 1);
        build(vandal, -1, 1);
        build(arrive("ann", 0, 3), 1, 2);
        JsonNode change = get("/api/history?x=1&y=1").at("/changes/0");
        assertEquals("vandal", change.get("author").asText());
        String tile = change.get("after").asText();
        String patch =
                "/api/tiles?x=-1&y=1&w=4&h=2&layer=" + change.get("layer").asText();
        JsonNode built = get(patch);

        assertEquals(4, previewed("x=-9&y=-9&w=20&h=20&since=1h"));
        assertEquals(3, previewed("player=vandal&since=1970-01-01T00:00:00Z"));
        assertEquals(0, previewed("player=vandal&since=2h&until=1h"));
        assertJson(
                "[{'x':1,'y':1,'w':2,'h':1}]",
                get("/api/rollback?player=vandal&since=1h&x=0&y=0&w=9&h=9").get("areas"));
        assertEquals(built, get(patch));

        JsonNode done = ask("POST", "/api/rollback", "{'player':'vandal','since':'1h','x':0,'y':0,'w':9,'h':9}");
        assertEquals(2, done.get("tiles").asInt());
        assertJson(
                "{'tiles':['@','empty','empty','empty','empty','empty','@','empty']}".replace("@", tile), get(patch));
        JsonNode listed = get("/api/operations").at("/operations/0");
        assertEquals(done.get("operation"), listed.get("operation"));
        assertEquals("roll back vandal in 0,0,9,9", listed.get("description").asText());

        ask("POST", "/api/rollback", "{'operation':" + done.get("operation") + "}");
        assertEquals(built, get(patch));
    }

    @Test
    void aBadRequestIsExplainedAndChangesNothing() {
        arrive("ann", 0, 0);

        assertRefused(404, "is online", "POST", "/api/kick", "{'player':'bob'}");
        assertRefused(404, "Nobody is called", "PUT", "/api/ban", "{'player':'bob'}");
        assertRefused(404, "Nobody is called", "GET", "/api/rollback?player=bob&since=1h", "");
        assertRefused(404, "no operation 7", "POST", "/api/rollback", "{'operation':7}");
        assertRefused(404, "outside the world", "GET", "/api/map?zoom=-22&x=2&y=0", "");
        assertRefused(400, "from -22 to 6", "GET", "/api/map?zoom=7&x=0&y=0", "");
        assertRefused(400, "length of time", "PUT", "/api/ban", "{'player':'ann','length':'soon'}");
        assertRefused(400, "not known", "PUT", "/api/ban", "{'player':'ann','lenght':'1h'}");
        assertRefused(400, "one line", "POST", "/api/kick", "{'player':'ann','reason':'a\\nb'}");
        assertRefused(400, "what to roll back", "POST", "/api/rollback", "{'since':'1h'}");
        assertRefused(400, "\"since\" is missing", "POST", "/api/rollback", "{'player':'ann'}");
        assertRefused(400, "must be a time", "GET", "/api/rollback?player=ann&since=12:00", "");
        assertRefused(400, "must be a time", "GET", "/api/rollback?player=ann&since=%2B999999999-01-01T00:00Z", "");
        assertRefused(400, "later than", "GET", "/api/rollback?player=ann&since=1h&until=2h", "");
        assertRefused(400, "nothing to roll back", "POST", "/api/rollback", "{'player':'ann','since':'1h'}");
        assertRefused(400, "\"h\" is missing", "GET", "/api/players?x=0&y=0&w=1", "");
        assertRefused(400, "from 1 to 10000", "GET", "/api/players?limit=10001", "");
        assertRefused(400, "edge of the world", "GET", "/api/claims?x=2&y=0&w=2147483647&h=1", "");

        assertEquals("1: [ann]", listed(""));
        assertTrue(get("/api/account?player=ANN").get("ban").isNull());
    }

    @Test
    void whileSavingFailsReadinessSaysWhyAndOnlyAKickIsTaken() throws SQLException {
        Client ann = arrive("ann", 0, 0);

        try (var rival = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("world.db"));
                var statement = rival.createStatement()) {
            statement.execute("BEGIN IMMEDIATE");
            eventually(() -> admin("GET", "/readyz", "").statusCode() == 503);

            assertRefused(503, "another program has locked the file", "GET", "/readyz", "");
            assertRefused(503, "cannot save", "PUT", "/api/ban", "{'player':'ann'}");
            assertEquals(0, metric("evertile_can_save"));
            ask("POST", "/api/kick", "{'player':'ann'}");
            hear(ann, ServerMessage.Goodbye.class);
        }
        eventually(() -> admin("GET", "/readyz", "").statusCode() == 200);
    }

    private String listed(String query) {
        JsonNode page = get("/api/players?" + query);
        return page.get("total") + ": " + page.findValuesAsText("name");
    }

    private int previewed(String query) {
        return get("/api/rollback?" + query).get("tiles").asInt();
    }
}
