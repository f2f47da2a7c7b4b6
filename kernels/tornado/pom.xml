<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beamscout</groupId>
    <artifactId>beamscout-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>beamscout-tornado</artifactId>
  <description>The kernels that TornadoVM compiles for AMD, Intel, Apple and NVIDIA GPUs.</description>

  <properties>
    <module.name>io.beamscout.tornado</module.name>
    <!-- The API comes from the installed SDK by its module's name, since the jar's has the version in it. -->
    <tornado.modules>${env.TORNADOVM_HOME}/share/java/tornado</tornado.modules>
    <!-- The SDK's argument file chooses the collector. -->
    <test.jvm.flags>"@${env.TORNADOVM_HOME}/tornado-argfile"</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.beamscout</groupId>
      <artifactId>beamscout-conformance</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <configuration>
          <additionalOptions combine.children="append">
            <option>--module-path "${tornado.modules}" --add-modules=tornado.api</option>
          </additionalOptions>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--module-path=${tornado.modules}</arg>
            <arg>--add-modules=tornado.api</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
