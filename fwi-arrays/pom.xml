<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fwi</groupId>
    <artifactId>fwi-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fwi-arrays</artifactId>
  <description>Arrays in files: NPY, NPZ, MATLAB and HDF5, and the bounded reading that all formats share</description>

  <dependencies>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>
</project>
