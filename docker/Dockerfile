# From the repository's root: docker build -f docker/Dockerfile -t evertile .

# Maven and a JDK 25.
ARG BUILD_IMAGE=maven:3-eclipse-temurin-25
# Node 20 or later, with npm, under /usr/local.
ARG NODE_IMAGE=node:22-bookworm-slim
# Any Linux with glibc and bash.
ARG BASE_IMAGE=debian:trixie-slim

FROM ${NODE_IMAGE} AS node

FROM ${BUILD_IMAGE} AS runtime
# java.desktop reads and writes PNG. Netty and JCTools use Unsafe, of which Java 25 warns unless told.
RUN jlink --output /runtime --no-header-files --no-man-pages --compress zip-6 \
      --add-modules java.desktop,java.management,java.naming,java.sql,java.security.jgss,java.security.sasl \
      --add-modules jdk.charsets,jdk.jcmd,jdk.jfr,jdk.management,jdk.net,jdk.unsupported \
      --add-options=' --sun-misc-unsafe-memory-access=allow -Djava.awt.headless=true'

FROM ${BUILD_IMAGE} AS build
COPY --from=node /usr/local/bin/node /usr/local/bin/
COPY --from=node /usr/local/lib/node_modules/npm /usr/local/lib/node_modules/npm
RUN ln -sf ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 --mount=type=cache,target=/root/.npm \
    mvn -q -B -Dmaven.test.skip package
# The libraries would otherwise unpack their native code at each start, into a /tmp that must be writable and executable.
WORKDIR /unpacked
RUN jar xf /source/server/target/evertile.jar META-INF/native org/sqlite/native/Linux liblua5464.so liblua54arm64.so \
 && mkdir -p /out/native \
 && cp "org/sqlite/native/Linux/$(uname -m)/libsqlitejdbc.so" /out/native/ \
 && cp "META-INF/native/libnetty_transport_native_epoll_$(uname -m | sed s/aarch64/aarch_64/).so" /out/native/ \
 && cp "liblua54$(uname -m | sed -e s/x86_// -e s/aarch/arm/).so" /out/native/ \
 && cp /source/server/target/evertile.jar /source/LICENSE /source/docker/image/* /out/ \
 && chmod -R a+rX /out \
 && chmod a+x /out/evertile /out/healthy

FROM ${BASE_IMAGE}
# A new volume takes the mode of /data, so any user id can start a world in it.
RUN echo 'evertile:x:10001:10001::/data:/usr/sbin/nologin' >>/etc/passwd \
 && echo 'evertile:x:10001:' >>/etc/group \
 && install -d -o 10001 -g 10001 -m 1777 /data
COPY --from=runtime /runtime /opt/java
COPY --from=build /out /opt/evertile
# A port on the container's loopback could not be published. Few arenas keep malloc from hoarding memory for each thread.
ENV PATH=/opt/evertile:/opt/java/bin:$PATH \
    EVERTILE_SERVER_BIND=0.0.0.0 \
    EVERTILE_ADMIN_BIND=0.0.0.0 \
    LANG=C.UTF-8 \
    MALLOC_ARENA_MAX=2
USER 10001:10001
# From here, the default world ./data is the volume.
WORKDIR /
VOLUME /data
# Not the admin port, which `docker run -P` would open to the internet.
EXPOSE 7400
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["healthy"]
ENTRYPOINT ["evertile"]
CMD ["serve"]
