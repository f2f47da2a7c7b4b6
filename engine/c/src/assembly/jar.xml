<?xml version="1.0" encoding="UTF-8"?>
<!-- All the Java that the library needs, as one file that is there or not. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>whole</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <containerDescriptorHandlers>
    <containerDescriptorHandler>
      <handlerName>metaInf-services</handlerName>
    </containerDescriptorHandler>
  </containerDescriptorHandlers>
  <dependencySets>
    <dependencySet>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>module-info.class</exclude>
          <exclude>META-INF/maven/**</exclude>
          <exclude>**/*.proto</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
