package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** How long a request waits for the regions. */
final class Patience {
    private static final int SECONDS = 60;

    private Patience() {}

    static <T> T await(Future<T> answer, String ifLate) {
        try {
            return answer.get(SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException damage) {
            throw new ApiException(
                    HttpResponseStatus.INTERNAL_SERVER_ERROR,
                    String.valueOf(Objects.requireNonNull(damage.getCause()).getMessage()));
        } catch (TimeoutException e) {
            throw ApiException.unavailable(ifLate);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ApiException.unavailable(ifLate);
        }
    }
}
