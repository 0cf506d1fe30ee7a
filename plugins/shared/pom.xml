<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.annotative</groupId>
    <artifactId>annotative-plugins</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>annotative-plugins-shared</artifactId>
  <name>Annotative plugins: shared</name>

  <dependencies>
    <dependency>
      <groupId>io.annotative</groupId>
      <artifactId>annotative-queries</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-queries</artifactId>
      <scope>provided</scope>
    </dependency>
    <!-- For JSON and sentences, which need none of the other formats' libraries. -->
    <dependency>
      <groupId>io.annotative</groupId>
      <artifactId>annotative-ingest</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
