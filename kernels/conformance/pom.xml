<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beamscout</groupId>
    <artifactId>beamscout-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>beamscout-conformance</artifactId>
  <description>The one test suite that every backend passes.</description>

  <properties>
    <module.name>io.beamscout.conformance</module.name>
    <unpublished>true</unpublished>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-safetensors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <!-- Each width of vector has its own tile and padding, and a JVM has only one width. -->
        <executions>
          <execution>
            <id>avx2</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>CpuConformanceTest</include>
              </includes>
              <reportNameSuffix>avx2</reportNameSuffix>
              <argLine>${test.jvm.flags} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2</argLine>
            </configuration>
          </execution>
          <execution>
            <id>128-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>CpuConformanceTest</include>
              </includes>
              <reportNameSuffix>128-bit</reportNameSuffix>
              <argLine>${test.jvm.flags} -XX:MaxVectorSize=16</argLine>
            </configuration>
          </execution>
          <execution>
            <!-- Takes the 32-register tile on any machine. -->
            <id>wide-tile</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>CpuConformanceTest</include>
              </includes>
              <reportNameSuffix>wide-tile</reportNameSuffix>
              <argLine>${test.jvm.flags} -XX:MaxVectorSize=16 -Dos.arch=aarch64</argLine>
            </configuration>
          </execution>
          <execution>
            <id>no-vector-module</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>CpuConformanceTest</include>
              </includes>
              <reportNameSuffix>no-vector-module</reportNameSuffix>
              <argLine>-XX:+UseSerialGC</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
