<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.layph</groupId>
    <artifactId>layph-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>layph-engine</artifactId>
  <description>The entry point: queries that stay current while their graph changes.</description>

  <dependencies>
    <dependency>
      <groupId>org.layph</groupId>
      <artifactId>layph-shortcuts</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.layph</groupId>
      <artifactId>layph-analysis</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.layph</groupId>
      <artifactId>layph-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
    </dependency>
  </dependencies>
</project>
