package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.server.internal.admin.Route;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the OpenAPI file, as it is served, against the routes. */
class OpenApiTest extends Administered {
    private final SchemaRegistry schemas = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private final Set<String> tried = new TreeSet<>();
    /** By "GET /path". */
    private final Map<String, JsonNode> operations = new TreeMap<>();

    @BeforeEach
    void readTheFile() throws IOException {
        JsonNode file = new YAMLMapper()
                .readTree(send(request(node.adminAddress(), "/openapi.yaml")).body());
        for (var path : resolved(file.get("paths"), file).properties()) {
            for (var method : path.getValue().properties()) {
                operations.put(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue());
            }
        }
    }

    @Test
    void theFileHasEveryRouteWithItsFieldsAndNoOther() {
        var served = new TreeMap<String, String>();
        for (Route route : node.routes()) {
            served.put(route.method() + " " + route.path(), (route.takesBody() ? "body" : "query") + route.fields());
        }
        var described = new TreeMap<String, String>();
        operations.forEach((name, operation) -> described.put(
                name,
                (operation.has("requestBody") ? "body" : "query")
                        + fieldsOf(operation).keySet()));

        assertEquals(served, described);
    }

    @Test
    void everyRouteTakesAndAnswersWhatTheFileSays() {
        Client ann = arrive("ann", 0, 0);
        build(ann, 1, 1);
        ann.connection.send(new ClientMessage.Say("/claim"));
        eventually(() -> !get("/api/claims?x=0&y=0&w=1&h=1").get("claims").isEmpty());

        Stream.of("/healthz", "/readyz", "/metrics", "/api/status", "/api/world")
                .forEach(path -> check("GET", path, ""));
        check("GET", "/api/map", "'zoom':6,'x':0,'y':0");
        check("GET", "/api/claims", "'x':0,'y':0,'w':9,'h':9,'limit':5");
        check("GET", "/api/players", "'search':'a','x':0,'y':0,'w':9,'h':9,'after':'a','limit':5");
        check("GET", "/api/rollback", "'player':'ann','x':0,'y':0,'w':9,'h':9,'since':'1h'");
        check("POST", "/api/rollback", "'player':'ann','since':'1h'");
        check("PUT", "/api/tiles", "'x':1,'y':1,'w':1,'h':1,'layer':'ground','tile':'sand'");
        check("GET", "/api/tiles", "'x':1,'y':1,'w':2,'h':2,'layer':'ground'");
        checkLua(200, "print(1) world[1][1].floor = 'planks' return 1");
        checkLua(400, "print(1) error()");
        check("GET", "/api/history", "'x':1,'y':1,'limit':5");
        check("GET", "/api/operations", "'limit':5");
        check("PUT", "/api/mute", "'player':'ann','length':'1h','reason':'spam'");
        check("GET", "/api/account", "'player':'ann'");
        check("POST", "/api/kick", "'player':'ann','reason':'spam'");
        check("PUT", "/api/ban", "'player':'ann'");
        check("DELETE", "/api/mute", "'player':'ann'");
        check("GET", "/api/account", "'player':'ann'");
        check("DELETE", "/api/ban", "'player':'ann'");

        // ClusterApiTest has some to list.
        assertJson("{'nodes':[]}", get("/api/nodes"));
        tried.add("GET /api/nodes");

        assertEquals(operations.keySet(), tried);
    }

    /** Sends a good request, the same without the token, and the same without each field that is required. */
    private void check(String method, String path, String given) {
        JsonNode operation = operations.get(method + " " + path);
        var fields = (ObjectNode) parse("{" + given.replace('\'', '"') + "}");
        fields.properties().forEach(field -> assertValid(fieldsOf(operation).get(field.getKey()), field.getValue()));

        for (String required : requiredOf(operation)) {
            assertAnswer(
                    operation,
                    400,
                    call(method, path, operation, fields.deepCopy().without(required)));
        }
        var anonymous = request(node.adminAddress(), path).method(method, HttpRequest.BodyPublishers.noBody());
        assertAnswer(operation, operation.has("security") ? 200 : 401, send(anonymous));
        assertAnswer(
                operation, operation.get("responses").has("204") ? 204 : 200, call(method, path, operation, fields));
        tried.add(method + " " + path);
    }

    private void checkLua(int status, String source) {
        assertAnswer(operations.get("POST /api/lua"), status, admin("POST", "/api/lua", source));
        tried.add("POST /api/lua");
    }

    private HttpResponse<String> call(String method, String path, JsonNode operation, ObjectNode fields) {
        if (operation.has("requestBody")) {
            return admin(method, path, fields.toString());
        }
        List<String> query = fields.propertyStream()
                .map(field -> field.getKey() + "=" + field.getValue().asText())
                .toList();
        return admin(method, path + "?" + String.join("&", query), "");
    }

    private void assertAnswer(JsonNode operation, int status, HttpResponse<String> response) {
        assertEquals(status, response.statusCode(), response.request() + response.body());
        JsonNode content = operation.at("/responses/" + (status < 400 ? status : "default") + "/content");
        String type = response.headers().firstValue("Content-Type").orElse("").replaceAll(";.*", "");
        assertTrue(type.isEmpty() ? content.isMissingNode() : content.has(type), response.request() + type);
        if (type.equals("application/json")) {
            assertValid(content.get(type).get("schema"), parse(response.body()));
            assertFalse(response.body().contains("[]"), "An empty list tests no schema: " + response.request());
        }
    }

    private void assertValid(JsonNode schema, JsonNode value) {
        assertEquals(List.of(), schemas.getSchema(schema).validate(value), value.toString());
    }

    /** Each field's schema, in the order of the file. */
    private static Map<String, JsonNode> fieldsOf(JsonNode operation) {
        var fields = new LinkedHashMap<String, JsonNode>();
        operation.path("parameters").forEach(each -> fields.put(each.get("name").asText(), each.get("schema")));
        bodyOf(operation).path("properties").forEachEntry(fields::put);
        return fields;
    }

    private static List<String> requiredOf(JsonNode operation) {
        Stream<JsonNode> inQuery = operation
                .path("parameters")
                .valueStream()
                .filter(each -> each.path("required").asBoolean())
                .map(each -> each.get("name"));
        return Stream.concat(inQuery, bodyOf(operation).path("required").valueStream())
                .map(JsonNode::asText)
                .toList();
    }

    private static JsonNode bodyOf(JsonNode operation) {
        return operation.at("/requestBody/content/application~1json/schema");
    }

    /** Puts what each $ref names in its place, and closes each schema, so that a property that it lacks is a failure. */
    private static JsonNode resolved(JsonNode part, JsonNode file) {
        if (part.has("$ref")) {
            return resolved(file.at(part.get("$ref").asText().substring(1)), file);
        }
        if (part.isArray()) {
            return JSON.createArrayNode()
                    .addAll(part.valueStream().map(item -> resolved(item, file)).toList());
        }
        if (!part.isObject()) {
            return part;
        }
        ObjectNode copy = JSON.createObjectNode();
        part.forEachEntry((name, value) -> copy.set(name, resolved(value, file)));
        return part.has("properties") ? copy.put("additionalProperties", false) : copy;
    }
}
