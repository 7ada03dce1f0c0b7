<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fwi</groupId>
    <artifactId>fwi-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fwi-runner</artifactId>
  <description>Assembles the engine from settings, and keeps its checkpoints and results</description>

  <dependencies>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-settings</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-report</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-wave</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-normalize</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-misfit-l2</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-misfit-w2trace</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-misfit-w2global</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-misfit-catalog</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-opt</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-terms</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
