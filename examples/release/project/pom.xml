<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
    <modelVersion>4.0.0</modelVersion>

    <groupId>org.example.lantern</groupId>
    <artifactId>lantern-parent</artifactId>
    <version>2.4.1</version> <!-- set by release.js -->
    <packaging>pom</packaging>

    <modules>
        <module>api</module>
    </modules>
</project>
