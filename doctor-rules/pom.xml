<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bundledoctor</groupId>
    <artifactId>bundle-doctor</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>doctor-rules</artifactId>
  <description>The built-in rules.</description>

  <dependencies>
    <dependency>
      <groupId>dev.bundledoctor</groupId>
      <artifactId>doctor-sdk</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.semver4j</groupId>
      <artifactId>semver4j</artifactId>
      <version>6.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>spdx-license-ids</artifactId>
      <version>3.0.21</version>
    </dependency>
    <dependency>
      <groupId>dev.bundledoctor</groupId>
      <artifactId>doctor-sdk</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>0.33.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- `doctor rules NAME` shows a rule's Javadoc, which it reads from the source in the jar. -->
      <resource>
        <directory>src/main/java</directory>
      </resource>
    </resources>
  </build>
</project>
