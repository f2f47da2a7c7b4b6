<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beamscout</groupId>
    <artifactId>beamscout-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>beamscout-engine</artifactId>
  <description>The API that a scheduler embeds.</description>

  <properties>
    <module.name>io.beamscout.engine</module.name>
    <!-- The Javadoc shows the API alone. -->
    <excludePackageNames>io.beamscout.internal.*</excludePackageNames>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-cpu</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-belief</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- A kernel that needs a type profile to stay off the heap fails here always, and elsewhere by chance. -->
            <id>no-type-profiles</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>AllocationTest</include>
              </includes>
              <reportNameSuffix>no-type-profiles</reportNameSuffix>
              <argLine>${test.jvm.flags} -XX:TypeProfileWidth=0</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
