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

  <artifactId>annotative-plugins</artifactId>
  <packaging>pom</packaging>
  <name>Annotative plugins</name>

  <modules>
    <module>../annotative-core</module>
    <module>../annotative-codec</module>
    <module>../annotative-queries</module>
    <module>../annotative-ingest</module>
    <module>shared</module>
    <module>opensearch</module>
    <module>elasticsearch</module>
  </modules>

  <properties>
    <opensearch.version>2.19.6</opensearch.version>
    <elasticsearch.version>8.19.4</elasticsearch.version>
    <solr.version>9.10.1</solr.version>
    <opensearch.supported>2\.19\..+</opensearch.supported>
    <elasticsearch.supported>8\.19\..+</elasticsearch.supported>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.annotative</groupId>
        <artifactId>annotative-plugins-shared</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <!-- A plugin is one jar, none of whose classes has the name of one of its host's. -->
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
          <executions>
            <execution>
              <goals>
                <goal>shade</goal>
              </goals>
              <configuration>
                <outputFile>${project.build.directory}/${plugin.name}.jar</outputFile>
                <createDependencyReducedPom>false</createDependencyReducedPom>
                <artifactSet>
                  <includes>
                    <include>io.annotative:*</include>
                    <include>com.fasterxml.jackson.core:jackson-core</include>
                  </includes>
                </artifactSet>
                <relocations>
                  <relocation>
                    <pattern>com.fasterxml.jackson</pattern>
                    <shadedPattern>io.annotative.plugins.shaded.jackson</shadedPattern>
                  </relocation>
                </relocations>
                <filters>
                  <filter>
                    <artifact>*:*</artifact>
                    <excludes>
                      <exclude>META-INF/MANIFEST.MF</exclude>
                      <exclude>META-INF/versions/**</exclude>
                      <exclude>META-INF/services/com.fasterxml.*</exclude>
                      <exclude>META-INF/services/org.apache.lucene.codecs.Codec</exclude>
                    </excludes>
                  </filter>
                </filters>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <version>3.8.0</version>
          <executions>
            <execution>
              <phase>package</phase>
              <goals>
                <goal>single</goal>
              </goals>
              <configuration>
                <descriptors>
                  <descriptor>../zip.xml</descriptor>
                </descriptors>
                <finalName>${plugin.name}</finalName>
                <appendAssemblyId>false</appendAssemblyId>
                <attach>false</attach>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <!-- Adds the folders whose names, as src/main/9.2-9.3 or 9.5+, cover host.version. -->
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>build-helper-maven-plugin</artifactId>
          <executions>
            <execution>
              <id>version-sources</id>
              <phase>none</phase>
              <goals>
                <goal>bsh-property</goal>
              </goals>
              <configuration>
                <source><![CDATA[
                  int minor(String version) {
                    String[] parts = version.split("[.]");
                    return 100 * Integer.parseInt(parts[0]) + Integer.parseInt(parts[1]);
                  }
                  int host = minor("${host.version}");
                  for (File folder : new File(project.getBasedir(), "src/main").listFiles()) {
                    String[] ends = folder.getName().replace("+", "-99.99").split("-");
                    if (folder.getName().matches("[0-9.]+([+]|-[0-9.]+)")
                        && minor(ends[0]) <= host && host <= minor(ends[1])) {
                      project.addCompileSourceRoot(new File(folder, "java").getPath());
                    }
                  }
                ]]></source>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <version>3.6.2</version>
        <inherited>false</inherited>
        <executions>
          <execution>
            <id>host-versions</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireProperty>
                  <property>opensearch.version</property>
                  <regex>${opensearch.supported}</regex>
                  <regexMessage>This build is not for OpenSearch ${opensearch.version}. The plugin builds for 2.19, and with -Dlucene10 for 3.3 and later. Other versions have a Lucene on which the postings format does not work, or an API for which the plugin has no adapter.</regexMessage>
                </requireProperty>
                <requireProperty>
                  <property>elasticsearch.version</property>
                  <regex>${elasticsearch.supported}</regex>
                  <regexMessage>This build is not for Elasticsearch ${elasticsearch.version}. The plugin builds for 8.19, and with -Dlucene10 for 9.2, 9.3, and 9.5 and later. Other versions have a Lucene on which the postings format does not work, or an API for which the plugin has no adapter.</regexMessage>
                </requireProperty>
                <requireProperty>
                  <property>solr.version</property>
                  <regex>9\.(9|\d\d)\..+</regex>
                  <regexMessage>This build is not for Solr ${solr.version}. The plugin builds for 9.9 and later 9.x, which have Lucene 9.12.</regexMessage>
                </requireProperty>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lucene9</id>
      <activation>
        <property>
          <name>!lucene10</name>
        </property>
      </activation>
      <modules>
        <module>solr</module>
        <module>nodes</module>
      </modules>
    </profile>
    <profile>
      <id>lucene10</id>
      <activation>
        <property>
          <name>lucene10</name>
        </property>
      </activation>
      <properties>
        <opensearch.version>3.6.0</opensearch.version>
        <elasticsearch.version>9.5.3</elasticsearch.version>
        <opensearch.supported>3\.([3-9]|\d\d)\..+</opensearch.supported>
        <elasticsearch.supported>9\.([235-9]|\d\d)\..+</elasticsearch.supported>
      </properties>
    </profile>
  </profiles>
</project>
