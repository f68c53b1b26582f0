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
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Shares the leak check and the scripted server with the other modules' tests. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Those modules need a jar to resolve, if only an empty one, under maven.test.skip too. -->
              <skip>false</skip>
              <includes>
                <include>META-INF/services/**</include>
                <include>org/evertile/protocol/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
