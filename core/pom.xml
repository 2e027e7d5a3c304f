<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.latchwork</groupId>
    <artifactId>latchwork-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>latchwork-core</artifactId>
  <name>Latchwork core</name>
  <description>Single-threaded containers with stable handles and ownership.</description>

  <dependencies>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- mvn -pl core -Pmutation test-compile pitest:mutationCoverage; see docs/testing.md. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <mutationThreshold>85</mutationThreshold>
              <excludedGroups>
                <group>slow</group>
              </excludedGroups>
              <timeoutConstant>3000</timeoutConstant>
              <timeoutFactor>2</timeoutFactor>
              <jvmArgs>
                <!-- Each mutant throws compiled code away, so optimizing it never pays. -->
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Xmx512m</arg>
                <!-- See ContractSuites and MutationDiscovery. -->
                <arg>-Dcontract.brief=true</arg>
                <arg>-Djunit.jupiter.extensions.autodetection.enabled=true</arg>
              </jvmArgs>
              <outputFormats>
                <format>HTML</format>
                <format>XML</format>
              </outputFormats>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
