package org.evertile.server.internal.admin;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.evertile.server.internal.transport.Http;

/** JSON in and out of the admin routes. Thread-safe. */
final class Json {
    private final ObjectMapper mapper = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** Finds the encoding by itself, so a file with a byte-order mark or in UTF-16 reads like any other. */
    JsonNode parse(byte[] body) {
        try {
            return mapper.readTree(body);
        } catch (IOException e) {
            String reason = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw ApiException.badRequest("The body is not valid JSON: " + reason);
        }
    }

    /** {@code body} is a map or a record. The names of a record's components are part of the API. */
    FullHttpResponse ok(Object body) {
        return response(HttpResponseStatus.OK, body);
    }

    FullHttpResponse response(HttpResponseStatus status, Object body) {
        try {
            return Http.response(status, "application/json", mapper.writeValueAsBytes(body));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    FullHttpResponse error(HttpResponseStatus status, String message) {
        return response(status, Map.of("error", message));
    }
}
