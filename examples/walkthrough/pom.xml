<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>walkthrough</artifactId>
  <version>1</version>
  <description>A Lucene application that takes up Annotative step by step.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <annotative.version>1.0.0</annotative.version>
    <lucene.version>9.12.3</lucene.version>
  </properties>

  <dependencies>
    <!-- What the application had before. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-queryparser</artifactId>
      <version>${lucene.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-highlighter</artifactId>
      <version>${lucene.version}</version>
    </dependency>
    <!-- What it adds. For the first four steps, annotative-queries would do. -->
    <dependency>
      <groupId>io.annotative</groupId>
      <artifactId>lucene-bridge</artifactId>
      <version>${annotative.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>example.Walkthrough</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lucene10</id>
      <activation>
        <property>
          <name>lucene10</name>
        </property>
      </activation>
      <properties>
        <maven.compiler.release>21</maven.compiler.release>
        <annotative.version>1.0.0-lucene10</annotative.version>
        <lucene.version>10.5.1</lucene.version>
      </properties>
      <build>
        <directory>${project.basedir}/target/lucene10</directory>
      </build>
    </profile>
  </profiles>
</project>
