<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.kvlite</groupId>
  <artifactId>kvlite-parent</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>Fast embedded storage for Java, in a plain SQLite file</description>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>

  <modules>
    <module>java/core</module>
    <module>java/server</module>
    <module>java/cluster</module>
    <module>java/cli</module>
    <module>java/examples</module>
    <module>tests/product</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <kvlite.root>${maven.multiModuleProjectDirectory}</kvlite.root>
    <!-- Outside target/, so that "mvn clean" does not cost another compilation of SQLite. -->
    <native.build>${kvlite.root}/build/native</native.build>
    <native.bundle>${native.build}/bundle</native.bundle>
    <native.target>all</native.target>
    <!-- NullAway checks source; modules that hold only tests turn it off. -->
    <nullaway>ERROR</nullaway>
    <errorprone.version>2.42.0</errorprone.version>
    <errorprone>-Xplugin:ErrorProne -XepExcludedPaths:.*/target/.* -XepOpt:NullAway:AnnotatedPackages=io.kvlite</errorprone>
    <argLine>--enable-native-access=ALL-UNNAMED</argLine>
    <skipTests>false</skipTests>
    <!-- Tests that run several nodes for a minute or more. ".ci/run only slow" runs them. -->
    <excludedGroups>slow</excludedGroups>
    <test.timeout>3m</test.timeout>
    <test.forks>2</test.forks>
    <!-- Short tests end before the optimizing compiler pays off. -Dtest.jvm= gives the JVM's defaults. -->
    <test.jvm>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</test.jvm>
  </properties>

  <!-- Ratis and several peers bring their own versions of the API, which must match the binding. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.slf4j</groupId>
        <artifactId>slf4j-bom</artifactId>
        <version>2.0.20</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.google.errorprone</groupId>
      <artifactId>error_prone_annotations</artifactId>
      <version>${errorprone.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>6.1.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.16.0</version>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <forkCount>${test.forks}</forkCount>
            <runOrder>alphabetical</runOrder>
            <argLine>@{argLine} ${test.jvm}</argLine>
            <environmentVariables>
              <LC_ALL>C.UTF-8</LC_ALL>
            </environmentVariables>
            <systemPropertyVariables>
              <kvlite.root>${kvlite.root}</kvlite.root>
              <kvlite.fork>$${surefire.forkNumber}</kvlite.fork>
              <junit.jupiter.execution.timeout.default>${test.timeout}</junit.jupiter.execution.timeout.default>
            </systemPropertyVariables>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.6.4</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- The formatter, the linters and the null checker. -Dquick leaves them out. -->
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <compilerArgs>
                <arg>-Xlint:all</arg>
                <arg>-Werror</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>${errorprone.version}</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:${nullaway}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java>
                <includes>
                  <include>src/*/java/**/*.java</include>
                  <include>tests/packaging/java/**/*.java</include>
                </includes>
                <googleJavaFormat>
                  <version>1.28.0</version>
                </googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <phase>validate</phase>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- -Dproduct builds no tests, in C or in Java. The launcher uses it. -->
    <profile>
      <id>product</id>
      <activation>
        <property>
          <name>product</name>
        </property>
      </activation>
      <properties>
        <native.target>kvlite</native.target>
        <skipTests>true</skipTests>
        <maven.test.skip>true</maven.test.skip>
      </properties>
      <build>
        <pluginManagement>
          <plugins>
            <!-- Maven resolves the server's test jar even for tests that it skips. -->
            <plugin>
              <artifactId>maven-jar-plugin</artifactId>
              <configuration>
                <skip>false</skip>
              </configuration>
            </plugin>
          </plugins>
        </pluginManagement>
      </build>
    </profile>

    <!-- Measures what the tests run in their own JVM. tests/coverage makes the report. -->
    <profile>
      <id>coverage</id>
      <modules>
        <module>tests/coverage</module>
      </modules>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <version>0.8.16</version>
            <executions>
              <execution>
                <id>agent</id>
                <goals>
                  <goal>prepare-agent</goal>
                </goals>
                <configuration>
                  <includes>io.kvlite.*</includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Compares the exported packages of two jars. .ci/api sets the properties. -->
    <profile>
      <id>api</id>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${api.old}</path>
                </file>
              </oldVersion>
              <newVersion>
                <file>
                  <path>${api.new}</path>
                </file>
              </newVersion>
              <oldClassPathDependencies>
                <dependency>
                  <groupId>io.kvlite</groupId>
                  <artifactId>kvlite</artifactId>
                  <systemPath>${api.old.core}</systemPath>
                </dependency>
              </oldClassPathDependencies>
              <newClassPathDependencies>
                <dependency>
                  <groupId>io.kvlite</groupId>
                  <artifactId>kvlite</artifactId>
                  <systemPath>${api.new.core}</systemPath>
                </dependency>
              </newClassPathDependencies>
              <parameter>
                <includes>${api.packages}</includes>
                <excludes>${api.unreachable}</excludes>
                <includeExclusively>true</includeExclusively>
                <skipPomModules>false</skipPomModules>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
              </parameter>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- The benchmarks, whose peers are large downloads. tests/bench/run starts them. -->
    <profile>
      <id>bench</id>
      <modules>
        <module>tests/bench</module>
      </modules>
    </profile>

    <!-- Packages the libraries that release/build has made, apart from any ordinary build. -->
    <profile>
      <id>release</id>
      <modules>
        <module>release/nar</module>
      </modules>
      <properties>
        <native.build>${kvlite.root}/build/release</native.build>
        <exec.skip>true</exec.skip>
      </properties>
      <build>
        <directory>${project.basedir}/target/release</directory>
      </build>
    </profile>

    <!-- No release of google-java-format runs on both 17 and 25, so the format is checked on 17. -->
    <profile>
      <id>newer-jdk</id>
      <activation>
        <jdk>[25,)</jdk>
      </activation>
      <properties>
        <spotless.check.skip>true</spotless.check.skip>
      </properties>
    </profile>
  </profiles>
</project>
