<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.kvlite</groupId>
    <artifactId>kvlite-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>kvlite-coverage</artifactId>
  <packaging>pom</packaging>
  <description>One JaCoCo report over the product's modules, from the tests of all</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.kvlite</groupId>
      <artifactId>kvlite</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.kvlite</groupId>
      <artifactId>kvlite-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.kvlite</groupId>
      <artifactId>kvlite-cluster</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.kvlite</groupId>
      <artifactId>kvlite-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.kvlite</groupId>
      <artifactId>kvlite-product-tests</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.jacoco</groupId>
        <artifactId>jacoco-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>report</id>
            <phase>verify</phase>
            <goals>
              <goal>report-aggregate</goal>
            </goals>
            <configuration>
              <title>kvlite</title>
              <outputDirectory>${kvlite.root}/build/coverage</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
