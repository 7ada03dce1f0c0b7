<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fwi</groupId>
    <artifactId>fwi-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fwi-wave</artifactId>
  <description>Finite-difference forward and adjoint solver</description>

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
      <artifactId>fwi-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- javac warns of any incubating module, and here every warning is an error. -->
  <profiles>
    <profile>
      <id>silence-incubator</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <lint>-Xlint:all,-module,-processing,-incubating</lint>
      </properties>
    </profile>
    <!-- Before JDK 22 that warning has no switch, so LintTest refuses all others. -->
    <profile>
      <id>bear-incubator</id>
      <activation>
        <jdk>(,22)</jdk>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>false</failOnWarning>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
