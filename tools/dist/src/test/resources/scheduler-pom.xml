<?xml version="1.0" encoding="UTF-8"?>
<!-- An embedder's project. DependencyIT fills in the versions. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>scheduler</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>25</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-engine</artifactId>
      <version>@beamscout-parent@</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>scheduler</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>@maven-compiler-plugin@</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>@maven-jar-plugin@</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>@maven-dependency-plugin@</version>
      </plugin>
      <!-- Of two files with one name, this keeps only one. -->
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>@maven-assembly-plugin@</version>
        <configuration>
          <descriptorRefs>
            <descriptorRef>jar-with-dependencies</descriptorRef>
          </descriptorRefs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
