<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fwi</groupId>
    <artifactId>fwi-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fwi-elastic</artifactId>
  <description>Elastic waves, density and topography on a staggered grid</description>

  <properties>
    <errorprone.main>-XepDisableAllChecks</errorprone.main>
    <lint.main.fails>false</lint.main.fails>
  </properties>

  <dependencies>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-dsp</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-stepping</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
