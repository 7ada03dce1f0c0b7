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
      <artifactId>fwi-stepping</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-elastic</artifactId>
    </dependency>
    <dependency>
      <groupId>fwi</groupId>
      <artifactId>fwi-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!--
    javac warns of any incubating module, and before JDK 22 that warning has no switch. So the main
    sources compile with warnings allowed, and LintTest fails on all others, Error Prone's included.
  -->
  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_core</artifactId>
          <version>${errorprone.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <fwi.errorprone>${errorprone}</fwi.errorprone>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
