<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.annotative</groupId>
    <artifactId>annotative-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>annotative-experiments</artifactId>
  <description>Retrieval experiments: English analysis, test collections, runs and their evaluation.</description>

  <properties>
    <module.name>io.annotative.experiments</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.annotative</groupId>
      <artifactId>annotative-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>io.annotative</groupId>
      <artifactId>annotative-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-common</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
    </dependency>
  </dependencies>
</project>
