package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.HttpResponseStatus;

/** A request that cannot be granted. It is answered with the status and {@code {"error": message}}. */
final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient HttpResponseStatus status;

    ApiException(HttpResponseStatus status, String message) {
        super(message);
        this.status = status;
    }

    static ApiException badRequest(String message) {
        return new ApiException(HttpResponseStatus.BAD_REQUEST, message);
    }

    static ApiException notFound(String message) {
        return new ApiException(HttpResponseStatus.NOT_FOUND, message);
    }

    static ApiException unavailable(String message) {
        return new ApiException(HttpResponseStatus.SERVICE_UNAVAILABLE, message);
    }
}
