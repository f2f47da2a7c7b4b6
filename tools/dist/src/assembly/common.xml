<?xml version="1.0" encoding="UTF-8"?>
<!-- What both archives have beside their jars. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>../../beamscout</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../../README.md</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>../../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
  </fileSets>
</component>
