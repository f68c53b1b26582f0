<?xml version="1.0" encoding="UTF-8"?>
<!-- Packed into the jar. EVERTILE_LOG=debug says more; JAVA_OPTS=-Dlogback.configurationFile=FILE replaces it. -->
<configuration>
  <!-- Standard output is for a command's result, so the log goes to standard error. -->
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="org.evertile.server.internal.log.LogLayout">
        <format>${EVERTILE_LOG_FORMAT:-text}</format>
      </layout>
    </encoder>
  </appender>

  <logger name="org.evertile" level="${EVERTILE_LOG:-info}"/>

  <!-- It warns on a machine with no network card, of an id that only Netty itself uses. -->
  <logger name="io.netty.util.internal.MacAddressUtil" level="error"/>

  <!-- It prints a stack trace for each broken connection. The server reports the outage itself. -->
  <logger name="com.zaxxer.hikari" level="error"/>

  <!-- It warns of every lost connection and every retry. The server reports what becomes of the nodes. -->
  <logger name="org.apache.pekko" level="${EVERTILE_LOG_PEKKO:-error}"/>

  <root level="warn">
    <appender-ref ref="console"/>
  </root>
</configuration>
