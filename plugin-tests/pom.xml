<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.latchkey</groupId>
    <artifactId>latchkey-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>plugin-tests</artifactId>
  <name>Latchkey packaging tests</name>
  <description>Builds and loads plugins as a third party would. Not published.</description>
</project>
