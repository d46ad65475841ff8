<?xml version='1.0' encoding='ISO-8859-1'?>
<project xmlns='http://maven.apache.org/POM/4.0.0'>
	<modelVersion>4.0.0</modelVersion>
	<parent>
		<groupId>org.example.lantern</groupId>
		<artifactId>lantern-parent</artifactId>
		<version>2.4.1</version>
		<relativePath />
	</parent>
	<artifactId>lantern-api</artifactId>
	<description>The Lantern API &#8212; © Example Café</description>
	<dependencies>
		<dependency>
			<groupId>org.example.lantern</groupId>
			<artifactId>lantern-core</artifactId>
			<version>${project.version}</version>
		</dependency>
		<dependency>
			<groupId>org.example.thirdparty</groupId>
			<artifactId>wick</artifactId>
			<version>2.4.1</version>
		</dependency>
	</dependencies>
</project>
