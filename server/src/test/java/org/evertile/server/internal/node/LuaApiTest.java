package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import org.evertile.protocol.message.ServerMessage;
import org.junit.jupiter.api.Test;

class LuaApiTest extends Administered {
    private static final String BORDER = "/api/tiles?x=510&y=-1&w=4&h=1&layer=object";

    @Test
    void aScriptsWritesAreStreamedSurviveARestartAndAreUndoneAsOne() {
        Client ann = arrive("ann", 511, 3);
        eventually(() -> ann.received.stream()
                .anyMatch(message ->
                        message instanceof ServerMessage.ChunkSnapshot chunk && chunk.x() == 7 && chunk.y() == 0));

        JsonNode answer = lua("""
                area(511, -2, 2, 3):fill('object', 'wall')
                world[512][-1].object = 'tree|h'
                print('🙂', world[511][-1].object)
                return area(509, -3, 6, 6):replace('object', 'wall', 'wall')
                """);
        assertJson("{'result': 5, 'operation': 1, 'printed': '🙂\\twall\\n'}", answer);
        hear(ann, ServerMessage.ChunkDelta.class);

        node.close();
        start();
        assertJson("{'tiles': ['empty', 'wall', 'tree|h', 'empty']}", get(BORDER));
        assertEquals(
                6, ask("POST", "/api/rollback", "{'operation': 1}").get("tiles").asInt());
        assertJson("{'tiles': ['empty', 'empty', 'empty', 'empty']}", get(BORDER));
    }

    @Test
    void aScriptThatFailsOrOverrunsWritesNothing() {
        String write = "world[511][-1].object = 'wall'\n";
        HttpResponse<String> failed = admin("POST", "/api/lua", write + "print(1) error('no')");
        assertEquals(400, failed.statusCode());
        assertJson("{'error': 'console:2: no', 'printed': '1\\n'}", parse(failed.body()));

        assertFails("console:2: stopped: it ran out of time", write + "while true do print(1) end");
        assertFails("console:2: one script can touch 512 chunks", write + "area(0, 0, 99999, 1):copy()");
        assertFails("it is a function", write + "return print");
        assertFails(
                "too many to undo",
                "area(0, -448, 512, 448):copy() for x = 1, 511, 2 do area(x, -448, 1, 448):fill(2, 'wall') end");

        assertJson("{'result': 'empty'}", lua("return world[511][-1].object"));
        assertJson("{'operations': []}", get("/api/operations"));
    }

    @Test
    void theEdgesOfTheWorldAreWithinReachAndLongOutputIsCutBetweenCharacters() {
        lua("area(2147483646, -2147483648, 2, 1):fill(0, 'sand')");

        assertJson(
                "{'tiles': ['grass', 'sand', 'sand']}",
                get("/api/tiles?x=2147483645&y=-2147483648&w=3&h=1&layer=ground"));
        assertEquals(
                "x" + "🙂".repeat(32_767) + "\n(The rest is left out.)\n",
                lua("print('x' .. ('🙂'):rep(40000)) print(1)").get("printed").asText());
    }

    @Test
    void askingAboutATileGivesItNoIdAndAScriptCanBringOnlyAFewIntoUse() {
        assertJson("{'result': true}", lua("return tiles['wall|hv'].solid"));
        assertFails("can bring 16 tiles or flips into use", """
        for _, tile in ipairs{'wall', 'tree', 'fence'} do
          for _, flip in ipairs{'h', 'v', 'd', 'hv', 'hd', 'vd'} do world[0][0].object = tile .. '|' .. flip end
        end
        """);
    }

    private JsonNode lua(String source) {
        return ask("POST", "/api/lua", source);
    }

    private void assertFails(String hint, String source) {
        assertRefused(400, hint, "POST", "/api/lua", source);
    }
}
