<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>small</id>
  <formats>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>src/assembly/common.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>io.beamscout:beamscout-train</exclude>
        <exclude>io.beamscout:beamscout-bench</exclude>
        <exclude>org.junit.jupiter:junit-jupiter</exclude>
        <exclude>org.assertj:assertj-core</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
