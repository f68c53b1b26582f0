package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;

/**
 * One method on one path of the admin port.
 *
 * @param fields the names that it takes: in the query of a GET or a DELETE, and in the JSON body of the others. If
 *     one of those takes none, it gets its body as it is.
 */
public record Route(
        HttpMethod method,
        String path,
        List<String> fields,
        Executor runner,
        Function<Fields, FullHttpResponse> action) {

    public boolean takesBody() {
        return method.equals(HttpMethod.PUT) || method.equals(HttpMethod.POST);
    }
}
