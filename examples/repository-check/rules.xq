(: Rules for Maven projects. Each map is a finding: the node to point at, and what to say about it. :)

for $version in //dependency/version[ends-with(., "-SNAPSHOT") or . = ("LATEST", "RELEASE")]
return map { "node": $version, "message": `{$version/../artifactId} needs a released version, not {$version}` },

for $url in //(repository | pluginRepository)/url[starts-with(., "http:")]
return map { "node": $url, "message": "a repository must be reached over HTTPS" },

for $list in //dependencies
for $dependency in $list/dependency
group by $path := path($list), $name := string-join($dependency/(groupId, artifactId, type, classifier), ":")
for $repeated in tail($dependency)
return map { "node": $repeated, "message": `{$name} is listed already` }
