<?xml version="1.0" encoding="UTF-8"?>
<!-- Packed into the jar. EVERTILE_LOG=debug says more; JAVA_OPTS=-Dlogback.configurationFile=FILE replaces it. -->
<configuration>
  <!-- Standard output is for a command's result, so the log goes to standard error. -->
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss} %-5level %msg%n</pattern>
    </encoder>
  </appender>

  <logger name="org.evertile" level="${EVERTILE_LOG:-info}"/>

  <root level="warn">
    <appender-ref ref="console"/>
  </root>
</configuration>
