<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.evertile</groupId>
    <artifactId>evertile-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>evertile-protocol</artifactId>
  <description>The wire protocol's messages and framing, and a Java client.</description>

  <dependencies>
    <dependency>
      <groupId>org.evertile</groupId>
      <artifactId>evertile-world</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-all</artifactId>
    </dependency>
  </dependencies>
</project>
