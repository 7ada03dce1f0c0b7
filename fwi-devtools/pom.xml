<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fwi</groupId>
    <artifactId>fwi-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fwi-devtools</artifactId>
  <description>The commands for plugin authors: new-plugin and check</description>

  <dependencies>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-testkit</artifactId>
      <!-- The laws run without JUnit, so an installation does not carry it. -->
      <exclusions>
        <exclusion>
          <groupId>org.junit.jupiter</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.assertj</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
