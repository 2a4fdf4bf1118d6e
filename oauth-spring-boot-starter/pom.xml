<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.latchkey</groupId>
    <artifactId>latchkey-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>oauth-spring-boot-starter</artifactId>
  <name>Latchkey Spring Boot starter</name>
  <description>Social login for a Spring Boot app from one dependency and a few properties.</description>

  <dependencies>
    <dependency>
      <groupId>dev.latchkey</groupId>
      <artifactId>oauth-servlet</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
