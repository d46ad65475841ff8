<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example.lantern</groupId>
  <artifactId>api</artifactId>
  <version>2.5.0-SNAPSHOT</version>
  <dependencies>
    <dependency>
      <groupId>org.example.wick</groupId>
      <artifactId>wick</artifactId>
      <version>1.2.0-SNAPSHOT</version>
    </dependency>
    <dependency>
      <groupId>org.example.wick</groupId>
      <artifactId>wick</artifactId>
      <version>1.1.0</version>
    </dependency>
  </dependencies>
</project>
