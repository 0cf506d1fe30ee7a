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

  <artifactId>annotative-codec</artifactId>
  <description>A Lucene PostingsFormat that stores intervals and values as columns.</description>

  <properties>
    <module.name>io.annotative.codec</module.name>
    <!-- Lucene loads our codecs in every application, so even the wrong build must load on Java 17. -->
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.annotative</groupId>
      <artifactId>annotative-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>lucene10</id>
      <activation>
        <property>
          <name>lucene10</name>
        </property>
      </activation>
      <dependencies>
        <!-- Reads the segments that earlier versions of Lucene wrote. -->
        <dependency>
          <groupId>org.apache.lucene</groupId>
          <artifactId>lucene-backward-codecs</artifactId>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>tests</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.annotative</groupId>
          <artifactId>annotative-core</artifactId>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.apache.lucene</groupId>
          <artifactId>lucene-analysis-common</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
