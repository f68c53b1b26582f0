<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.evertile</groupId>
    <artifactId>evertile-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>evertile-server</artifactId>
  <description>The game server and its command line.</description>

  <dependencies>
    <dependency>
      <groupId>org.evertile</groupId>
      <artifactId>evertile-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>org.evertile</groupId>
      <artifactId>evertile-client-demo</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.evertile</groupId>
      <artifactId>evertile-protocol</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../config</directory>
        <targetPath>org/evertile/server/config</targetPath>
        <includes>
          <include>tiles.toml</include>
          <include>art/**/*.png</include>
        </includes>
      </resource>
      <resource>
        <directory>../config</directory>
        <includes>
          <include>logback.xml</include>
        </includes>
      </resource>
    </resources>

    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <!-- With an output file, the module's own plain jar stays its artifact. -->
              <outputFile>${project.build.directory}/evertile.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <!-- netty-all brings every protocol that Netty speaks, and native code for several. -->
                <excludes>
                  <exclude>io.netty:netty-all</exclude>
                  <exclude>io.netty:*quic*</exclude>
                  <exclude>io.netty:*dns*</exclude>
                  <exclude>io.netty:*io_uring*</exclude>
                  <exclude>io.netty:*kqueue*</exclude>
                  <exclude>io.netty:netty-codec-http2</exclude>
                  <exclude>io.netty:netty-codec-http3</exclude>
                  <exclude>io.netty:netty-codec-marshalling</exclude>
                  <exclude>io.netty:netty-codec-memcache</exclude>
                  <exclude>io.netty:netty-codec-mqtt</exclude>
                  <exclude>io.netty:netty-codec-protobuf</exclude>
                  <exclude>io.netty:netty-codec-redis</exclude>
                  <exclude>io.netty:netty-codec-smtp</exclude>
                  <exclude>io.netty:netty-codec-socks</exclude>
                  <exclude>io.netty:netty-codec-stomp</exclude>
                  <exclude>io.netty:netty-codec-xml</exclude>
                  <exclude>io.netty:netty-handler-proxy</exclude>
                  <exclude>io.netty:netty-handler-ssl-ocsp</exclude>
                  <exclude>io.netty:netty-transport-rxtx</exclude>
                  <exclude>io.netty:netty-transport-sctp</exclude>
                  <exclude>io.netty:netty-transport-udt</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/INDEX.LIST</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/io.netty.versions.properties</exclude>
                    <exclude>META-INF/maven/**/pom.*</exclude>
                    <exclude>META-INF/native-image/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- Most of the jar's classes are fastutil's, and these kinds are of no use to a game server. -->
                  <artifact>it.unimi.dsi:fastutil</artifact>
                  <excludes>
                    <exclude>**/*CustomHash*</exclude>
                    <exclude>**/*BigList*</exclude>
                    <exclude>**/Float2*Map*</exclude>
                    <exclude>**/Double2*Map*</exclude>
                    <exclude>**/Byte2*Map*</exclude>
                    <exclude>**/Short2*Map*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.evertile.server.internal.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                    <!-- SQLite and epoll are native code, which Java 24 and later warn of unless told. -->
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/NOTICE</resource>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
