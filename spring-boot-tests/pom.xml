<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.latchkey</groupId>
    <artifactId>latchkey-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spring-boot-tests</artifactId>
  <name>Latchkey Spring Boot tests</name>
  <description>Runs the starter from packaged apps on each supported Boot version. Not published.</description>
</project>
