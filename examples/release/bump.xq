(:~
 : Gives a project file a new version. It knows Maven, MSBuild, NuGet and Apple property lists, and leaves any
 : other XML alone.
 :)
declare namespace pom = "http://maven.apache.org/POM/4.0.0";

(:~ Such as 2.5.0 or 2.5.0-rc.1. :)
declare variable $version as xs:string external;

(:~ The Maven group, and the start of the NuGet IDs, of the packages that are released together. :)
declare variable $group as xs:string external := "org.example.lantern";
declare variable $package as xs:string external := "Example.Lantern";

(:~ Windows and Apple take only numbers. :)
declare variable $numbers := replace($version, "[-+].*", "");

(:~ A value such as ${project.version} or $(Version) follows another by itself. :)
declare updating function local:set($nodes as node()*, $value as xs:string) {
  for $node in $nodes[. != $value and not(contains(., "$"))]
  return replace value of node $node with $value
};

local:set(
  /pom:project/(pom:version | (pom:parent | .//pom:dependency)[pom:groupId = $group]/pom:version),
  $version
),

(: Older project files have a namespace, and newer ones none. :)
for $project in /*:Project
return (
  local:set($project/*:PropertyGroup/*:Version, $version),
  local:set($project/*:PropertyGroup/(*:AssemblyVersion | *:FileVersion), $numbers || ".0"),
  local:set($project//*:PackageReference[starts-with(@Include, $package)]/@Version, $version)
),

local:set(/*:package/*:metadata/*:version, $version),

local:set(/plist/dict/key[. = "CFBundleShortVersionString"]/following-sibling::*[1], $numbers)
