<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.bundledoctor</groupId>
    <artifactId>bundle-doctor</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>doctor-report-ui</artifactId>
  <description>The HTML report.</description>

  <dependencies>
    <dependency>
      <groupId>dev.bundledoctor</groupId>
      <artifactId>doctor-sdk</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>d3-hierarchy</artifactId>
      <version>3.1.2</version>
    </dependency>
  </dependencies>
</project>
